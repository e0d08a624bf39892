"""Slicer's readers open what `convex-geodesic segment` writes, in the right place, and it opens what they write."""

import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import slicer
import slicerio
from phantom import OBLIQUE, dice, flags, segment_mask, voxels

RIM = OBLIQUE.rim_across(2)
CLICKS = ["--space", "lps", *flags("--boundary", RIM)]


@pytest.fixture
def volume(scene: Any, tmp_path: Path) -> Any:
    return OBLIQUE.save(scene, tmp_path / "image.nrrd")


def segment(program: str, folder: Path, *options: str) -> None:
    subprocess.run([program, "segment", "image.nrrd", *options], cwd=folder, check=True)


def read(scene: Any, node_class: str, path: Path) -> Any:
    node = scene.AddNewNodeByClass(node_class)
    storage = scene.AddNode(node.CreateDefaultStorageNode())
    storage.SetFileName(str(path))
    assert storage.ReadData(node)
    return node


def test_segmentation_lies_on_the_structure(program: str, scene: Any, volume: Any, tmp_path: Path) -> None:
    segment(program, tmp_path, "-o", "out.seg.nrrd", *CLICKS)
    node = read(scene, "vtkMRMLSegmentationNode", tmp_path / "out.seg.nrrd")
    (identifier,) = node.GetSegmentation().GetSegmentIDs()
    assert dice(segment_mask(node, identifier, volume), OBLIQUE.truth()) > 0.95

    opened = slicerio.read_segmentation(str(tmp_path / "out.seg.nrrd"))
    assert [(entry["id"], entry["labelValue"]) for entry in opened["segments"]] == [(identifier, 1)]
    np.testing.assert_allclose(np.diag([-1, -1, 1, 1]) @ opened["ijkToLPS"], OBLIQUE.ijk_to_ras, atol=1e-4)
    assert dice(opened["voxels"].T > 0, OBLIQUE.truth()) > 0.95


def test_segmentation_of_a_picture_lies_on_the_picture(program: str, scene: Any, tmp_path: Path) -> None:
    y, x = np.mgrid[:60, :90]
    disc = np.hypot(x - 60, y - 25) < 15
    header = b"NRRD0004\ntype: uchar\ndimension: 2\nsizes: 90 60\nencoding: raw\n\n"
    (tmp_path / "image.nrrd").write_bytes(header + (200 * disc).astype(np.uint8).tobytes())
    segment(program, tmp_path, "-o", "out.seg.nrrd", "--inside", "60,25")
    picture = read(scene, "vtkMRMLScalarVolumeNode", tmp_path / "image.nrrd")
    node = read(scene, "vtkMRMLSegmentationNode", tmp_path / "out.seg.nrrd")
    assert dice(segment_mask(node, node.GetSegmentation().GetNthSegmentID(0), picture), disc[None]) > 0.97


@pytest.mark.usefixtures("volume")
def test_every_curve_lies_on_the_surface(program: str, application: Any, scene: Any, tmp_path: Path) -> None:
    segment(program, tmp_path, "-o", "out.nrrd", "--contour", "out.mrk.json", "--slices", "16:18", *CLICKS)
    assert application.GetModuleLogic("Markups").LoadMarkups(str(tmp_path / "out.mrk.json"))
    curves = list(scene.GetNodesByClass("vtkMRMLMarkupsClosedCurveNode"))
    assert len(curves) == 3
    for curve in curves:
        np.testing.assert_allclose(OBLIQUE.level(slicer.util.arrayFromMarkupsCurvePoints(curve)), 1, atol=0.04)


@pytest.mark.usefixtures("volume")
def test_model_lies_on_the_surface(program: str, scene: Any, tmp_path: Path) -> None:
    segment(program, tmp_path, "-o", "out.nrrd", "--contour", "out.vtp", "--slices", "16:18", *CLICKS)
    model = read(scene, "vtkMRMLModelNode", tmp_path / "out.vtp")
    assert model.GetPolyData().GetNumberOfLines() == 3
    np.testing.assert_allclose(OBLIQUE.level(slicer.util.arrayFromModelPoints(model)), 1, atol=0.04)


@pytest.mark.usefixtures("volume")
@pytest.mark.parametrize("system", ["LPS", "RAS"])
@pytest.mark.parametrize(
    ("name", "writer"),
    [("points.mrk.json", "vtkMRMLMarkupsJsonStorageNode"), ("points.fcsv", "vtkMRMLMarkupsFiducialStorageNode")],
)
def test_saved_points_give_what_typed_points_do(
    program: str, scene: Any, tmp_path: Path, name: str, writer: str, system: str
) -> None:
    points = scene.AddNewNodeByClass("vtkMRMLMarkupsFiducialNode")
    slicer.util.updateMarkupsControlPointsFromArray(points, RIM)
    storage = scene.AddNewNodeByClass(writer)
    storage.SetCoordinateSystem(getattr(storage, f"CoordinateSystem{system}"))
    storage.SetFileName(str(tmp_path / name))
    assert storage.WriteData(points)
    segment(program, tmp_path, "-o", "saved.nrrd", "--slices", "17:17", "--markups", name)
    segment(program, tmp_path, "-o", "typed.nrrd", "--slices", "17:17", *CLICKS)
    saved, typed = (read(scene, "vtkMRMLLabelMapVolumeNode", tmp_path / f) for f in ("saved.nrrd", "typed.nrrd"))
    assert voxels(typed.GetImageData()).any()
    np.testing.assert_array_equal(voxels(saved.GetImageData()), voxels(typed.GetImageData()))
