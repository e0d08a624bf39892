"""Slicer's lines and ROIs are diameters and boxes."""

from typing import Any

import numpy as np
import pytest
import slicer
from editor import SegmentEditor, slice_view
from phantom import OBLIQUE, RADII, Phantom, dice, voxels
from test_effect import UPRIGHT, Start, start
from test_module_in_scene import Run, run

__all__ = ["run", "start"]


def markup_on(scene: Any, phantom: Phantom, kind: str) -> Any:
    node = scene.AddNewNodeByClass(f"vtkMRMLMarkups{kind}Node")
    if kind == "Line":
        ends = [phantom.centre + side * RADII[0] * phantom.pose[:3, 0] for side in (-1, 1)]
        slicer.util.updateMarkupsControlPointsFromArray(node, np.array(ends))
    else:
        pose = np.eye(4)
        pose[:3, :3], pose[:3, 3] = phantom.pose[:3, :3], phantom.centre
        node.SetAndObserveObjectToNodeMatrix(slicer.util.vtkMatrixFromArray(pose))
        node.SetSize(*(2.1 * RADII))
    return node


@pytest.mark.parametrize("kind", ["Line", "ROI"])
def test_the_module_takes_a_markup_on_an_oblique_volume(run: Run, scene: Any, kind: str) -> None:
    labels = scene.AddNewNodeByClass("vtkMRMLLabelMapVolumeNode")
    node = run(markup=markup_on(scene, OBLIQUE, kind), labelMap=labels)
    assert (node.GetErrorText(), node.GetParameterAsString("doubtful")) == ("", "false")
    assert dice(voxels(labels.GetImageData()) == 1, OBLIQUE.truth()) > 0.95


@pytest.mark.parametrize("kind", ["Line", "ROI"])
def test_the_effect_adopts_a_markup(start: Start, scene: Any, kind: str) -> None:
    editor = SegmentEditor(UPRIGHT.add_to(scene))
    logic = start(editor)
    logic.through_volume = True
    logic.clicks.adopt(markup_on(scene, UPRIGHT, kind), slice_view(scene, "Axial", UPRIGHT.centre))
    logic.apply()
    assert dice(editor.mask(), UPRIGHT.truth()) > 0.95


def test_the_effect_steps_through_readings_until_a_point_changes(start: Start, scene: Any) -> None:
    logic = start(SegmentEditor(UPRIGHT.add_to(scene)))
    logic.clicks.add("inside", UPRIGHT.centre, slice_view(scene, "Axial", UPRIGHT.centre))
    first = logic.update(wait=True).message
    logic.next_reading()
    second = logic.update(wait=True).message
    assert "Reading 1 of" in first and "Reading 2 of" in second
    logic.clicks.add("inside", UPRIGHT.centre + np.array([2, 0, 0]), None)
    assert "Reading 1 of" in logic.update(wait=True).message
