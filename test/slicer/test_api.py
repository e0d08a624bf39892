"""What another module calls: outline and follow."""

import os
import runpy
import subprocess
import sys

import numpy as np
import pytest
import slicer
from ConvexGeodesicLib import Outline, SegmentationError, follow, outline
from desktop import SLICER
from editor import SegmentEditor
from phantom import OBLIQUE, RADII, ROOT, Phantom, dice, later_scan, rigid, segment_mask
from test_effect import UPRIGHT, transform_node

pytestmark = pytest.mark.usefixtures("session")

VOLUME = 4 / 3 * np.pi * RADII.prod() / 1000


def test_measurements_and_axes_are_in_the_scene(scene):
    found = outline(UPRIGHT.add_to(scene), boundary=UPRIGHT.rim_across(2))
    assert found.interval[0] < VOLUME < found.interval[1] and not found.doubtful
    assert (found.volume, found.long_axis, found.short_axis) == pytest.approx((VOLUME, 34, 28), rel=0.04)
    lengths = [np.linalg.norm(np.subtract(*ends)) for ends in found.axes]
    assert lengths == pytest.approx([found.long_axis, found.short_axis], rel=1e-3)
    assert UPRIGHT.level([*found.axes[0], *found.axes[1], found.next_click]) == pytest.approx(1, abs=0.08)


def test_recist_is_axial_however_the_volume_is_stored(scene):
    sagittal = Phantom(np.eye(4)[[2, 0, 1, 3]])
    found = outline(sagittal.add_to(scene), boundary=sagittal.rim_across(2))
    assert np.ptp(np.reshape(found.axes, (4, 3))[:, 2]) < 1e-2
    assert (found.long_axis, found.short_axis) == pytest.approx((34, 24), rel=0.05)


@pytest.mark.parametrize("under", ["volume", "segmentation"])
def test_an_outline_lands_in_any_segmentation(scene, under):
    matrix = rigid(35, (3, 1, 2), (40, -25, 9))
    nodes = {"volume": OBLIQUE.add_to(scene), "segmentation": scene.AddNewNodeByClass("vtkMRMLSegmentationNode")}
    nodes[under].SetAndObserveTransformNodeID(transform_node(scene, matrix).GetID())
    points = scene.AddNewNodeByClass("vtkMRMLMarkupsFiducialNode")
    seen = Phantom(matrix @ OBLIQUE.pose) if under == "volume" else OBLIQUE
    slicer.util.updateMarkupsControlPointsFromArray(points, seen.rim_across(2))
    segment = outline(nodes["volume"], boundary=points).add_to(nodes["segmentation"], "Ball")
    assert dice(segment_mask(nodes["segmentation"], segment, nodes["volume"]), OBLIQUE.truth()) > 0.96


@pytest.mark.parametrize(
    ("marks", "message"),
    [
        ({}, "there are no points"),
        ({"inside": (1, 2)}, "three finite RAS coordinates"),
        ({"inside": (np.nan, 2, 3)}, "three finite RAS coordinates"),
        ({"inside": (900, 0, 0)}, "off the volume"),
        ({"inside": UPRIGHT.centre, "model": "spline"}, "elastica"),
    ],
)
def test_bad_marks_are_refused(scene, marks, message, tmp_path):
    with pytest.raises(SegmentationError, match=message):
        outline(UPRIGHT.add_to(scene), **marks)
    assert not any(tmp_path.iterdir())


def test_an_empty_volume_and_a_full_disk_are_named(scene, monkeypatch):
    with pytest.raises(SegmentationError, match="holds no image"):
        outline(scene.AddNewNodeByClass("vtkMRMLScalarVolumeNode"), inside=(0, 0, 0))
    monkeypatch.setattr("ConvexGeodesicLib.task.IMAGE", "/dev/full")
    with pytest.raises(SegmentationError, match="make room"):
        outline(UPRIGHT.add_to(scene), inside=UPRIGHT.centre)


def test_the_worker_does_not_load_slicers_plugin(scene, monkeypatch):
    environments, start = [], subprocess.Popen
    monkeypatch.setenv("ITK_AUTOLOAD_PATH", "plugins")
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: environments.append(k["env"]) or start(*a, **k))
    outline(UPRIGHT.add_to(scene), inside=UPRIGHT.centre, through_volume=False)
    assert set(os.environ) - set(environments[0]) == {"ITK_AUTOLOAD_PATH"}


@pytest.fixture
def first(scene):
    editor = SegmentEditor(UPRIGHT.add_to(scene))
    editor.paint("first", UPRIGHT.truth())
    return editor


def test_growth_is_found_in_a_scan_with_other_coordinates(scene, first):
    change = follow(first.segmentation, "first", first.volume, later_scan(scene, 1.2)[0], days=90)
    assert (change.verdict, change.finding, change.warnings) == ("grown", "found", [])
    assert change.ratio_interval[0] < 1.2**3 < change.ratio_interval[1]
    assert change.ratio == pytest.approx(change.outline.volume / change.first_volume, rel=1e-3)
    assert change.doubling_days == pytest.approx(90 / np.log2(change.ratio), rel=1e-3)


def test_a_lesion_that_is_gone_has_no_outline(scene, first):
    change = follow(first.segmentation, "first", first.volume, later_scan(scene, 1e-3)[0])
    assert (change.verdict, change.outline, change.doubtful) == ("gone", None, True)
    assert change.cells()["Later volume (mL)"] == 0


def test_several_pieces_need_a_point_or_get_a_warning(scene, first):
    speck = np.zeros_like(UPRIGHT.truth())
    speck[1:3, 1:3, 1:3] = True
    first.paint("first", speck)
    arguments = (first.segmentation, "first", first.volume, later_scan(scene, 1)[0])
    assert "2 pieces" in follow(*arguments).warnings[0]
    chosen = follow(*arguments, near=UPRIGHT.centre)
    assert (chosen.verdict, chosen.warnings, chosen.doubling_days) == ("unchanged", [], None)


def test_what_cannot_be_followed_is_refused(scene, first):
    later, picture = later_scan(scene, 1)[0], scene.AddNewNodeByClass("vtkMRMLScalarVolumeNode")
    slicer.util.updateVolumeFromArray(picture, np.zeros((1, 9, 9), np.int16))
    for segment, scan, days, message in (
        ("first", first.volume, None, "no later scan"),
        ("first", picture, None, "is one slice"),
        ("first", later, -3, "above 0"),
        ("second", later, None, "has no voxel"),
        ("third", later, None, "add or select one"),
    ):
        with pytest.raises(SegmentationError, match=message):
            follow(first.segmentation, segment, first.volume, scan, days=days)


def test_the_example_measures_the_eye(scene, monkeypatch, application):
    eyes = application.GetModuleLogic("Volumes").AddArchetypeVolume(str(ROOT / "examples/eyes.nii.gz"), "eyes")
    monkeypatch.setitem(sys.modules, "slicer", SLICER)
    eye, segmentation = runpy.run_path(str(ROOT / "examples/slicer/measure_eye.py"))["measure_eye"](eyes)
    monkeypatch.undo()
    filled = segment_mask(segmentation, segmentation.GetSegmentation().GetNthSegmentID(0), eyes).sum()
    assert 6 < eye.volume < 9
    assert filled * np.prod(eyes.GetSpacing()) / 1000 == pytest.approx(eye.volume, rel=0.03)


def test_a_segmentation_of_surfaces_gets_one(scene):
    surfaces = scene.AddNewNodeByClass("vtkMRMLSegmentationNode")
    surfaces.SetSourceRepresentationToClosedSurface()
    segment = outline(UPRIGHT.add_to(scene), boundary=UPRIGHT.rim_across(2)).add_to(surfaces, "Ball")
    assert surfaces.GetClosedSurfaceInternalRepresentation(segment).GetCenter() == pytest.approx(UPRIGHT.centre, abs=1)


def test_an_outline_between_the_voxels_is_refused(scene):
    with pytest.raises(SegmentationError, match="holds no voxel"):
        Outline(None, np.empty((0, 3)), {})
