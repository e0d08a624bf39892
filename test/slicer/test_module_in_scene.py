"""Slicer's own CLI logic runs the module from its description, from nodes to nodes."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pytest
import slicer
from module_node import describe
from numpy.typing import ArrayLike
from phantom import OBLIQUE, RADII, dice, voxels

Run = Callable[..., Any]


@pytest.fixture
def run(application: Any, scene: Any, module: str) -> Iterator[Run]:
    """Runs the module on the phantom with parameters that are nodes or strings, and returns its node."""
    logic = slicer.vtkSlicerCLIModuleLogic()
    logic.SetMRMLApplicationLogic(application)
    logic.SetMRMLScene(scene)
    scene.SetCacheManager(slicer.vtkCacheManager())
    application.CreateProcessingThread()

    def apply(**parameters: Any) -> Any:
        node = slicer.vtkMRMLCommandLineModuleNode()
        describe(node, module)
        scene.AddNode(node)
        for name, value in {"inputVolume": OBLIQUE.add_to(scene), **parameters}.items():
            assert node.SetParameterAsString(name, value if isinstance(value, str) else value.GetID())
        logic.ApplyAndWait(node, False)
        return node

    yield apply
    application.TerminateProcessingThread()


def point_list(scene: Any, ras: ArrayLike) -> Any:
    node = scene.AddNewNodeByClass("vtkMRMLMarkupsFiducialNode")
    slicer.util.updateMarkupsControlPointsFromArray(node, np.atleast_2d(ras))
    return node


def test_outputs_arrive_in_their_nodes(run: Run, scene: Any) -> None:
    labels, curve, model = (
        scene.AddNewNodeByClass(f"vtkMRML{kind}Node") for kind in ("LabelMapVolume", "MarkupsClosedCurve", "Model")
    )
    node = run(boundary=point_list(scene, OBLIQUE.rim_across(2)), labelMap=labels, curve=curve, contours=model)
    assert (node.GetStatusString(), node.GetErrorText()) == ("Completed", "")

    mask = voxels(labels.GetImageData()) == 1
    assert dice(mask, OBLIQUE.truth()) > 0.95
    np.testing.assert_allclose(slicer.util.arrayFromVTKMatrix(ijk_to_ras(labels)), OBLIQUE.ijk_to_ras, atol=1e-4)
    outline = slicer.util.arrayFromMarkupsControlPoints(curve)
    np.testing.assert_allclose(OBLIQUE.level(outline), 1, atol=0.04)
    np.testing.assert_allclose((outline - OBLIQUE.centre) @ OBLIQUE.pose[:3, 2], 0, atol=1e-3)
    assert model.GetPolyData().GetNumberOfLines() == mask.any(axis=(1, 2)).sum()
    assert np.median(OBLIQUE.level(slicer.util.arrayFromModelPoints(model))) == pytest.approx(1, abs=0.02)

    measured = {name: float(node.GetParameterAsString(name)) for name in ("area", "perimeter", "volume")}
    expected = {"area": np.pi * RADII[0] * RADII[1], "perimeter": 97.6, "volume": 4 / 3 * np.pi * RADII.prod() / 1000}
    assert measured == pytest.approx(expected, rel=0.05)


def ijk_to_ras(volume: Any) -> Any:
    matrix = slicer.util.vtkMatrixFromArray(np.eye(4))
    volume.GetIJKToRASMatrix(matrix)
    return matrix


def test_scribbles_take_the_place_of_points(run: Run, scene: Any) -> None:
    scribbles, labels = (scene.AddNewNodeByClass("vtkMRMLLabelMapVolumeNode") for _ in range(2))
    strokes = np.zeros(OBLIQUE.truth().shape, np.int16)
    strokes[17, 28:32, 22:36] = 1
    slicer.util.updateVolumeFromArray(scribbles, strokes)
    scribbles.SetIJKToRASMatrix(slicer.util.vtkMatrixFromArray(OBLIQUE.ijk_to_ras))
    run(scribbles=scribbles, labelMap=labels, extent="clicked-slices", sliceAxis="k")
    mask = voxels(labels.GetImageData()) == 1
    assert dice(mask[17], OBLIQUE.truth()[17]) > 0.97
    assert mask.sum() == mask[17].sum()


def test_warning_is_returned_and_is_no_error(run: Run, scene: Any) -> None:
    blank = OBLIQUE.add_to(scene, contrast=0)
    node = run(inputVolume=blank, boundary=point_list(scene, OBLIQUE.rim_across(2)), extent="clicked-slices")
    assert (node.GetStatusString(), node.GetErrorText()) == ("Completed", "")
    assert "support" in node.GetParameterAsString("warnings")


def test_failure_shows_its_cause(run: Run, scene: Any) -> None:
    node = run(inside=point_list(scene, OBLIQUE.centre + 500))
    assert node.GetStatus() == node.CompletedWithErrors
    assert "is outside the 64 x 56 x 36 image" in node.GetErrorText()


@pytest.mark.parametrize("shape", ["solid", "stack"])
def test_surface_arrives_in_a_model_with_its_measurements(run: Run, scene: Any, shape: str) -> None:
    model = scene.AddNewNodeByClass("vtkMRMLModelNode")
    node = run(boundary=point_list(scene, OBLIQUE.rim_across(2)), surface=model, shape=shape)
    assert node.GetParameterAsString("foundShape") == shape
    assert model.GetPolyData().GetNumberOfPolys() > 100
    assert np.median(OBLIQUE.level(slicer.util.arrayFromModelPoints(model))) == pytest.approx(1, abs=0.04)
    assert float(node.GetParameterAsString("longestDiameter3D")) == pytest.approx(2 * RADII.max(), rel=0.05)
