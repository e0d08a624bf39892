"""A real MRML scene, and the programs under test."""

import ctypes
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
import slicer
from desktop import SESSION
from phantom import ROOT


def built(name: str) -> str:
    path = Path(os.environ.get("CVG_BIN", ROOT / "build" / "bin"), name)
    assert path.exists(), f"{path} is not built; run tools/test-slicer"
    return str(path)


@pytest.fixture
def program() -> str:
    return built("convex-geodesic")


@pytest.fixture
def module() -> str:
    return built("ConvexGeodesicSegmentation")


@pytest.fixture
def application(tmp_path: Path) -> Iterator[Any]:
    """Slicer's application logic, with a scene and the module logics that register node types and converters."""
    scene = slicer.vtkMRMLScene()
    logic = slicer.vtkSlicerApplicationLogic()
    logic.SetMRMLScene(scene)
    logic.SetTemporaryPath(str(tmp_path))
    modules = {
        "Colors": slicer.vtkMRMLColorLogic(),
        "Volumes": slicer.vtkSlicerVolumesLogic(),
        "Markups": slicer.vtkSlicerMarkupsLogic(),
        "Segmentations": slicer.vtkSlicerSegmentationsModuleLogic(),
    }
    for name, module_logic in modules.items():
        module_logic.SetMRMLApplicationLogic(logic)
        module_logic.SetMRMLScene(scene)
        logic.SetModuleLogic(name, module_logic)
    yield logic
    scene.Clear(1)
    ctypes.CDLL(None).fflush(None)  # Slicer's buffered log belongs to this test, not after the summary


@pytest.fixture
def scene(application: Any) -> Any:
    return application.GetMRMLScene()


@pytest.fixture
def session(application, module, tmp_path, monkeypatch):
    """The desktop's stand-in, whose temporary files go to tmp_path."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    SESSION.start(application, module)
    return SESSION
