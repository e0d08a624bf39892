"""The effect starts from a piece of the selected segment, and replaces it."""

import numpy as np
import pytest
from editor import SegmentEditor, slice_view
from phantom import OBLIQUE, dice
from test_effect import UPRIGHT, editor, previewed, start

__all__ = ["editor", "start"]

SPECK = np.s_[2:5, 2:6, 2:6]


def rough(phantom):
    return np.roll(phantom.truth(), 3, axis=2)


def refining(start, editor, mask):
    editor.paint("first", mask)
    logic = start(editor)
    logic.refine = True
    return logic


@pytest.mark.parametrize("phantom", [UPRIGHT, OBLIQUE])
def test_a_rough_piece_is_replaced_in_one_step_and_others_stay(start, scene, phantom):
    editor, before = SegmentEditor(phantom.add_to(scene)), rough(phantom)
    before[SPECK] = True
    logic = refining(start, editor, before)
    assert "Warning" not in logic.update(wait=True).message
    expected = previewed(logic, editor)
    assert dice(expected, phantom.truth()) > 0.96 > 0.92 > dice(before, phantom.truth())
    logic.apply()
    expected[SPECK] = True
    np.testing.assert_array_equal(editor.mask(), expected)
    assert not logic.refine
    editor.logic.Undo()
    np.testing.assert_array_equal(editor.mask(), before)


def test_a_point_chooses_the_piece(start, editor, scene):
    before = rough(UPRIGHT)
    before[:, :8] = before[:, -5:] = before[:, :, -6:] = before[:, :, :4] = True
    logic = refining(start, editor, before)
    logic.clicks.add("inside", UPRIGHT.centre, slice_view(scene, "Sagittal", UPRIGHT.centre))
    logic.apply()
    walls = before & ~rough(UPRIGHT)
    assert editor.mask()[walls & ~UPRIGHT.truth()].all()
    assert dice(editor.mask() & ~walls, UPRIGHT.truth()) > 0.96


@pytest.mark.parametrize("section", [np.s_[17], np.s_[:, 30]])
def test_a_piece_in_one_slice_stays_in_it(start, editor, section):
    plane = np.zeros_like(UPRIGHT.truth())
    plane[section] = True
    refining(start, editor, rough(UPRIGHT) & plane).apply()
    assert not editor.mask()[~plane].any()
    assert dice(editor.mask(), UPRIGHT.truth() & plane) > 0.96


def test_the_preview_follows_the_selected_segment(start, editor):
    logic = refining(start, editor, rough(UPRIGHT))
    assert logic.update(wait=True).ready
    editor.settings.SetSelectedSegmentID("second")
    assert "the segment has no voxel" in logic.update(wait=True).message
    assert logic.preview.node is None
    editor.paint("second", UPRIGHT.truth())
    assert logic.update(wait=True).ready
    editor.settings.SetSelectedSegmentID(None)
    assert "add or select one" in logic.update().message
