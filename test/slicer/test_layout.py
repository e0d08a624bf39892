"""The extension's package would hold what Slicer and its catalogue look for."""

import json
import re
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


def test_the_index_finds_its_pictures_in_the_root_file() -> None:
    text = (ROOT / "CMakeLists.txt").read_text()
    for name in ("ICONURL", "SCREENSHOTURLS"):
        (address,) = re.findall(rf'set\(EXTENSION_{name} "(https://[^"$]+)"\)', text)
        assert (EXTENSION / address.split("/apps/slicer/")[1]).is_file()


def test_the_index_has_the_public_address_everywhere():
    address = json.loads((EXTENSION / "ConvexGeodesic.json").read_text())["scm_url"]
    if not address:
        pytest.skip("the repository has no public address yet, so it cannot enter the Extensions Index")
    assert address.startswith("https://")
    for folder in (ROOT, EXTENSION):
        text = (folder / "CMakeLists.txt").read_text()
        assert not re.search(r'set\(EXTENSION_\w+ "(https://example\.org[^"]*)?"', text)
