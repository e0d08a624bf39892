"""The effect's logic on a real scene, with Slicer's own masking, undo and transforms."""

import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import slicer
import vtk
from ConvexGeodesicLib.job import SegmentationError
from ConvexGeodesicLib.logic import HINT, EffectLogic
from editor import SegmentEditor, slice_view
from phantom import OBLIQUE, SPACING, Array, Mask, Phantom, dice, moved, rigid, segment_mask

VIEWS = ("Sagittal", "Coronal", "Axial")
UPRIGHT = Phantom()
Start = Callable[[SegmentEditor], EffectLogic]


@pytest.fixture
def start(scene: Any, module: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Start]:
    """Makes an effect's logic whose temporary files go to tmp_path."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    made: list[EffectLogic] = []

    def make(editor: SegmentEditor) -> EffectLogic:
        made.append(EffectLogic(editor, scene, module))
        return made[-1]

    yield make
    for logic in made:
        logic.reset()


@pytest.fixture
def editor(scene: Any) -> SegmentEditor:
    return SegmentEditor(UPRIGHT.add_to(scene))


@pytest.fixture
def logic(start: Start, editor: SegmentEditor, scene: Any) -> EffectLogic:
    """With the rim of the middle axial slice clicked."""
    logic = start(editor)
    click_rim(logic, scene, UPRIGHT, "Axial")
    return logic


def click_rim(logic: EffectLogic, scene: Any, seen: Phantom, orientation: str) -> None:
    view = slice_view(scene, orientation, seen.centre)
    for point in seen.rim(*np.delete(np.eye(3), VIEWS.index(orientation), axis=0)):
        logic.clicks.add("boundary", point, view)


def transform_node(scene: Any, matrix: Array) -> Any:
    node = scene.AddNewNodeByClass("vtkMRMLLinearTransformNode")
    node.SetMatrixTransformToParent(slicer.util.vtkMatrixFromArray(matrix))
    return node


def previewed(logic: EffectLogic, editor: SegmentEditor) -> Mask:
    node = logic.preview.node
    return segment_mask(node, node.GetSegmentation().GetNthSegmentID(0), editor.volume)


def assert_is_section(mask: Mask, seen: Phantom, orientation: str) -> None:
    """The mask is the ellipsoid's section in the view, one voxel thick and without holes."""
    axis = VIEWS.index(orientation)
    height = np.abs((seen.places() - seen.centre)[..., axis])
    half = np.abs(seen.ijk_to_ras[axis, :3]).max() / 2
    assert height[mask].max() <= half + 1e-6
    assert mask[(height < half - 1e-6) & (seen.level(seen.places()) < 0.85)].all()
    assert dice(mask, seen.truth() & (height <= half)) > 0.95


@pytest.mark.parametrize("phantom", [UPRIGHT, OBLIQUE, Phantom(np.eye(4)[[2, 0, 1, 3]] @ np.diag([-1, 1, 1, 1]))])
@pytest.mark.parametrize("orientation", VIEWS)
def test_slice_is_segmented_in_the_clicked_plane(start: Start, scene: Any, phantom: Phantom, orientation: str) -> None:
    editor = SegmentEditor(phantom.add_to(scene))
    logic = start(editor)
    click_rim(logic, scene, phantom, orientation)
    logic.apply()
    assert_is_section(editor.mask(), phantom, orientation)


@pytest.mark.parametrize("orientation", VIEWS)
def test_one_inside_point_takes_its_plane_from_the_view(
    start: Start, editor: SegmentEditor, scene: Any, orientation: str
) -> None:
    logic = start(editor)
    logic.clicks.add("inside", UPRIGHT.centre, slice_view(scene, orientation, UPRIGHT.centre))
    logic.apply()
    assert_is_section(editor.mask(), UPRIGHT, orientation)


@pytest.mark.parametrize("phantom", [UPRIGHT, OBLIQUE])
@pytest.mark.parametrize("orientation", VIEWS)
def test_structure_is_followed_through_the_volume(start: Start, scene: Any, phantom: Phantom, orientation: str) -> None:
    editor = SegmentEditor(phantom.add_to(scene))
    logic = start(editor)
    logic.through_volume = True
    click_rim(logic, scene, phantom, orientation)
    logic.apply()
    assert dice(editor.mask(), phantom.truth()) > 0.94


def test_slices_between_clicked_ones_are_filled(logic: EffectLogic, editor: SegmentEditor, scene: Any) -> None:
    above = UPRIGHT.centre + np.array([0, 0, 3 * SPACING[2]])
    logic.clicks.add("inside", above, slice_view(scene, "Axial", above))
    logic.apply()
    assert list(np.flatnonzero(editor.mask().any(axis=(1, 2)))) == [17, 18, 19, 20]
    assert dice(editor.mask()[17:21], UPRIGHT.truth()[17:21]) > 0.96


def test_view_between_two_slices_fills_one(start: Start, editor: SegmentEditor, scene: Any) -> None:
    logic = start(editor)
    for i, point in enumerate(UPRIGHT.rim_across(2)):
        point[2] += SPACING[2] / 2 + 1e-7 * (-1) ** i
        logic.clicks.add("boundary", point, slice_view(scene, "Axial", point))
    logic.apply()
    assert editor.mask().any(axis=(1, 2)).sum() == 1


@pytest.mark.parametrize("under", ["volume", "segmentation", "both"])
@pytest.mark.parametrize("matrix", [rigid(90, shift=(40, -25, 9)), rigid(35, (3, 1, 2), (40, -25, 9))])
def test_segment_lands_on_the_clicks_under_a_transform(start: Start, scene: Any, under: str, matrix: Array) -> None:
    parent = transform_node(scene, matrix)
    volume = UPRIGHT.add_to(scene)
    volume.SetAndObserveTransformNodeID(None if under == "segmentation" else parent.GetID())
    editor = SegmentEditor(volume, None if under == "volume" else parent)
    seen = UPRIGHT if under == "segmentation" else Phantom(matrix @ UPRIGHT.pose)
    logic = start(editor)
    click_rim(logic, scene, seen, "Coronal")
    assert logic.update(wait=True).ready
    assert_is_section(previewed(logic, editor), seen, "Coronal")
    logic.apply()
    assert_is_section(editor.mask(), seen, "Coronal")


def test_segment_lands_on_the_clicks_under_a_warp(start: Start, scene: Any) -> None:
    before = UPRIGHT.centre + 30 * np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])
    after = moved(rigid(shift=(20, -10, 5)), before)
    after[0] += (3, 2, 3)
    warp = vtk.vtkThinPlateSplineTransform()
    warp.SetBasisToR()
    for setter, landmarks in ((warp.SetSourceLandmarks, before), (warp.SetTargetLandmarks, after)):
        points = vtk.vtkPoints()
        for landmark in landmarks:
            points.InsertNextPoint(landmark)
        setter(points)
    parent = scene.AddNewNodeByClass("vtkMRMLTransformNode")
    parent.SetAndObserveTransformToParent(warp)
    volume = UPRIGHT.add_to(scene)
    editor = SegmentEditor(volume)
    for node in (volume, editor.segmentation):
        node.SetAndObserveTransformNodeID(parent.GetID())
    logic = start(editor)
    logic.through_volume = True
    logic.clicks.add("inside", after[0], slice_view(scene, "Axial", after[0]))
    logic.apply()
    assert dice(editor.mask(), UPRIGHT.truth()) > 0.93


def test_segmentation_with_a_finer_grid_of_its_own(start: Start, editor: SegmentEditor, scene: Any) -> None:
    grid = slicer.vtkOrientedImageData()
    grid.SetExtent(-30, 30, -25, 25, -24, 24)
    grid.SetSpacing(0.7, 0.7, 0.7)
    grid.SetOrigin(UPRIGHT.centre)
    converter = slicer.vtkSegmentationConverter
    editor.segmentation.GetSegmentation().SetConversionParameter(
        converter.GetReferenceImageGeometryParameterName(), converter.SerializeImageGeometry(grid)
    )
    logic = start(editor)
    logic.through_volume = True
    click_rim(logic, scene, UPRIGHT, "Axial")
    logic.apply()
    assert dice(editor.mask(), UPRIGHT.truth()) > 0.94


@pytest.mark.parametrize("limited", [True, False])
def test_other_segment_is_untouched_if_editing_is_limited(
    logic: EffectLogic, editor: SegmentEditor, limited: bool
) -> None:
    other = UPRIGHT.truth() & (UPRIGHT.places()[..., 0] > UPRIGHT.centre[0] + 5)
    editor.paint("second", other)
    if limited:
        editor.settings.SetMaskMode(slicer.vtkMRMLSegmentationNode.EditAllowedOutsideAllSegments)
    logic.update(wait=True)
    outlined = previewed(logic, editor)
    assert (outlined & other).any()
    logic.apply()
    np.testing.assert_array_equal(editor.mask("second"), other if limited else other & ~outlined)
    np.testing.assert_array_equal(editor.mask("first"), outlined & ~other if limited else outlined)


def test_intensity_mask_is_respected(logic: EffectLogic, editor: SegmentEditor) -> None:
    editor.settings.SetSourceVolumeIntensityMask(True)
    editor.settings.SetSourceVolumeIntensityMaskRange(60, 1000)
    logic.update(wait=True)
    outlined = previewed(logic, editor)
    logic.apply()
    assert 0 < editor.mask().sum() < outlined.sum()
    np.testing.assert_array_equal(editor.mask(), outlined & (slicer.util.arrayFromVolume(editor.volume) >= 60))


def test_each_apply_adds_and_is_one_step_of_undo(logic: EffectLogic, editor: SegmentEditor, scene: Any) -> None:
    logic.update(wait=True)
    assert not editor.mask().any()
    assert not editor.logic.CanUndo()
    logic.apply()
    one = editor.mask()
    click_rim(logic, scene, UPRIGHT, "Sagittal")
    logic.apply()
    two = editor.mask()
    assert two[one].all()
    assert two.sum() > 1.3 * one.sum()
    editor.logic.Undo()
    np.testing.assert_array_equal(editor.mask(), one)
    editor.logic.Undo()
    assert not editor.mask().any()
    editor.logic.Redo()
    editor.logic.Redo()
    np.testing.assert_array_equal(editor.mask(), two)


@pytest.mark.parametrize("change", ["drag", "outside", "model", "dents", "extent", "image"])
@pytest.mark.parametrize("finished", [True, False])
def test_any_change_gives_what_a_fresh_effect_does(
    start: Start, logic: EffectLogic, editor: SegmentEditor, scene: Any, change: str, finished: bool
) -> None:
    assert logic.update(wait=True).ready
    before = previewed(logic, editor)
    if change in ("model", "dents"):
        # These differ only where a point forces a corner.
        logic.clicks.node("boundary").SetNthControlPointPositionWorld(0, UPRIGHT.centre + np.array([21, 5, 0]))
        logic.update(wait=True)
        before = previewed(logic, editor)
    if not finished:
        logic.model = "dubins"
        logic.update()
        logic.model = "elastica"
    if change == "drag":
        logic.clicks.node("boundary").SetNthControlPointPositionWorld(0, UPRIGHT.centre + np.array([21, 5, 0]))
    elif change == "outside":
        logic.clicks.add("outside", UPRIGHT.centre + np.array([-15.5, 3, 0]), None)
    elif change == "model":
        logic.model = "reeds-shepp"
    elif change == "dents":
        logic.dents = True
    elif change == "extent":
        logic.through_volume = True
    else:
        slicer.util.updateVolumeFromArray(editor.volume, np.roll(slicer.util.arrayFromVolume(editor.volume), 2, 1))
    fresh = start(editor)
    fresh.model, fresh.through_volume, fresh.dents = logic.model, logic.through_volume, logic.dents
    for point in logic.clicks.points():
        fresh.clicks.add(point.kind, point.world, slice_view(scene, "Axial", UPRIGHT.centre))
    assert fresh.update(wait=True).ready
    logic.apply()
    assert (editor.mask() != before).any()
    np.testing.assert_array_equal(editor.mask(), previewed(fresh, editor))


def test_polling_reaches_a_preview_and_then_rests(logic: EffectLogic) -> None:
    while (status := logic.update()).busy:
        assert status.message.startswith("Finding the outline")
    assert status.ready
    assert float(status.message.split()[1]) == pytest.approx(np.pi * 17 * 14, rel=0.03)
    shown = logic.preview.node
    assert logic.update() == status
    assert logic.preview.node is shown


@pytest.mark.parametrize(
    ("kind", "offset", "message"),
    [("inside", 500, "inside point at RAS .* is off the volume"), ("outside", 0, "outside")],
)
def test_impossible_point_keeps_the_preview_but_cannot_be_applied(
    logic: EffectLogic, editor: SegmentEditor, kind: str, offset: float, message: str
) -> None:
    logic.update(wait=True)
    good = previewed(logic, editor)
    logic.clicks.add(kind, UPRIGHT.centre + offset, None)
    with pytest.raises(SegmentationError, match=message):
        logic.apply()
    np.testing.assert_array_equal(previewed(logic, editor), good)
    assert not editor.mask().any()
    assert not editor.logic.CanUndo()
    logic.clicks.remove_last()
    logic.apply()
    np.testing.assert_array_equal(editor.mask(), good)


def test_too_few_points_give_a_hint_and_no_preview(logic: EffectLogic) -> None:
    logic.update(wait=True)
    logic.clicks.node("boundary").RemoveNthControlPoint(4)
    logic.clicks.remove_last()
    logic.clicks.remove_last()
    assert len(logic.clicks.points()) == 2
    assert logic.update() == (HINT, False, False)
    assert logic.preview.node is None


def test_point_under_the_mouse_is_noticed(logic: EffectLogic) -> None:
    assert not logic.clicks.hovered()
    logic.clicks.node("boundary").GetDisplayNode().SetActiveControlPoint(1)
    assert logic.clicks.hovered()


def test_missing_parts_are_named(logic: EffectLogic, editor: SegmentEditor, scene: Any, tmp_path: Path) -> None:
    broken = EffectLogic(editor, scene, str(tmp_path / "absent"))
    click_rim(broken, scene, UPRIGHT, "Axial")
    assert "reinstall the extension" in broken.update().message
    broken.reset()
    editor.settings.SetSelectedSegmentID(None)
    with pytest.raises(SegmentationError, match="add or select one"):
        logic.apply()
    editor.logic.SetSourceVolumeNode(None)
    assert "choose a segmentation and its source volume" in logic.update().message


def test_nothing_is_saved_or_left_behind(start: Start, editor: SegmentEditor, scene: Any, tmp_path: Path) -> None:
    view = slice_view(scene, "Axial", UPRIGHT.centre)
    logic = start(editor)
    before = set(scene.GetNodes())
    logic.clicks.add("inside", UPRIGHT.centre, view)
    logic.update(wait=True)
    added = set(scene.GetNodes()) - before
    assert added
    assert not any(node.GetSaveWithScene() for node in added)
    logic.through_volume = True
    logic.update()
    assert any(tmp_path.iterdir())
    logic.reset()
    assert set(scene.GetNodes()) == before
    assert not any(tmp_path.iterdir())


def test_closing_the_scene_starts_afresh(logic: EffectLogic, scene: Any) -> None:
    logic.update(wait=True)
    scene.Clear(0)
    assert logic.update().message == HINT
    logic.clicks.add("inside", UPRIGHT.centre, slice_view(scene, "Axial", UPRIGHT.centre))
    assert [point.kind for point in logic.clicks.points()] == ["inside"]


def test_picture_is_segmented_in_its_own_plane_only(start: Start, scene: Any) -> None:
    y, x = np.mgrid[:70, :80]
    disc = (np.hypot(x - 45, y - 30) < 20)[None]
    picture = scene.AddNewNodeByClass("vtkMRMLScalarVolumeNode")
    slicer.util.updateVolumeFromArray(picture, 100 * disc.astype(np.int16))
    editor = SegmentEditor(picture)
    logic = start(editor)
    centre = (45, 30, 0)
    logic.clicks.add("inside", centre, slice_view(scene, "Sagittal", centre))
    with pytest.raises(SegmentationError, match="click in a view that shows its face"):
        logic.apply()
    logic.reset()
    logic.through_volume = True
    logic.clicks.add("inside", centre, slice_view(scene, "Axial", centre))
    logic.apply()
    assert dice(editor.mask(), disc) > 0.97


def test_an_unexpected_fault_is_logged_once(logic, monkeypatch, caplog):
    def fail(*_):
        raise AttributeError("a name that the desktop lacks")

    monkeypatch.setattr("ConvexGeodesicLib.job._write_image", fail)
    statuses = {logic.update() for _ in range(5)}
    assert len(statuses) == len(caplog.records) == 1
    assert "a name that the desktop lacks" in statuses.pop().message
