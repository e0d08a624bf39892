"""The extension's package would hold what Slicer and its catalogue look for."""

import json
import re
import shutil
import subprocess
import xml.etree.ElementTree as ET

import pytest
import vtk
from phantom import EXTENSION, ROOT


def test_every_file_of_the_effect_is_packaged() -> None:
    folder = EXTENSION / "SegmentEditorConvexGeodesic"
    listed = set(re.findall(r"^ +(\S+\.(?:py|png))$", (folder / "CMakeLists.txt").read_text(), re.M))
    assert listed == {path.relative_to(folder).as_posix() for kind in ("*.py", "*.png") for path in folder.rglob(kind)}


def test_catalogue_entry_and_icon_are_named_after_the_project() -> None:
    (name,) = re.findall(r"^project\((\w+)", (EXTENSION / "CMakeLists.txt").read_text(), re.M)
    entry = json.loads((EXTENSION / f"{name}.json").read_text())
    description = ET.parse(EXTENSION / f"{name}Segmentation" / f"{name}Segmentation.xml")
    assert entry["category"] == description.findtext("category")
    assert re.search(r"/slicer-extension-catalog-entry-schema-v1\.\d+\.\d+\.json", entry["$schema"])
    assert isinstance(entry["scm_url"], str) and (EXTENSION.parents[1] / entry["build_subdirectory"]).is_dir()
    icon = vtk.vtkPNGReader()
    icon.SetFileName(str(EXTENSION / f"{name}.png"))
    icon.Update()
    assert icon.GetOutput().GetDimensions() == (128, 128, 1)


@pytest.mark.parametrize("public", [False, True])
def test_packaging_warns_until_there_is_a_public_address(tmp_path, public):
    address = "https://localhost/repository" if public else ""
    shutil.copy(EXTENSION / "Addresses.cmake", tmp_path)
    (tmp_path / "ConvexGeodesic.json").write_text(json.dumps({"scm_url": address}))
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.24)\nproject(A NONE)\ninclude(Addresses.cmake)\n"
        "install(FILES Addresses.cmake DESTINATION .)\ninclude(CPack)\n"
    )
    given = [f"-DEXTENSION_{name}={address}" for name in ("HOMEPAGE", "ICONURL", "SCREENSHOTURLS")]
    for command in (["cmake", "-G", "Ninja", ".", *given], ["cpack", "-G", "TGZ"]):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        assert ("public address is missing" in done.stderr) != public


def test_no_address_is_invented():
    address = json.loads((EXTENSION / "ConvexGeodesic.json").read_text())["scm_url"]
    for file in (ROOT / "CMakeLists.txt", EXTENSION / "CMakeLists.txt", EXTENSION / "Addresses.cmake"):
        assert address or "https://" not in file.read_text()
