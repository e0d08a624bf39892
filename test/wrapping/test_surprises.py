"""What an ITK user tries first: help, None, pickling, and the filter's own output as an input."""

import pickle

import itk
import numpy as np
import pytest
from test_filters import CLICKS, TRUTH, dice, image_of


def test_help_describes_the_filter():
    contour = itk.ConvexActiveContourImageFilter.New(image_of(TRUTH))
    assert "convex" in type(contour).__doc__ and "Proxy" not in type(contour).__doc__
    assert "convex" in itk.convex_active_contour_image_filter.__doc__


@pytest.mark.parametrize("method", ["AddBoundaryPoint", "AddInsidePoint", "SetCenter", "SetStartTangent"])
def test_none_is_refused_as_a_point(method):
    with pytest.raises(TypeError):
        getattr(itk.ConvexActiveContourImageFilter.New(image_of(TRUTH)), method)(None)


def test_an_unknown_model_an_absent_contour_and_an_empty_image_are_errors():
    with pytest.raises(RuntimeError, match="model"):
        itk.convex_active_contour_image_filter(image_of(TRUTH), boundary_points=CLICKS, model=7)
    contour = itk.ConvexActiveContourImageFilter.New(image_of(TRUTH), boundary_points=CLICKS)
    with pytest.raises(RuntimeError, match="contour"):
        contour.GetContourOutput().Evaluate(0.5)
    empty = itk.Image[itk.F, 2].New()
    empty.SetRegions([80, 64])
    with pytest.raises(RuntimeError, match=r"[Aa]llocate"):
        itk.convex_active_contour_image_filter(empty, boundary_points=CLICKS)


def test_a_state_pickles():
    walls = itk.ConvexObstacleMaskImageFilter.New(image_of(TRUTH), boundary_points=CLICKS)
    walls.Update()
    assert pickle.loads(pickle.dumps(walls.GetStateOutput())).ToString() == walls.GetStateOutput().ToString()


def test_its_own_mask_serves_as_a_rough_mask():
    mask = itk.convex_active_contour_image_filter(image_of(TRUTH), boundary_points=CLICKS)
    assert dice(itk.convex_active_contour_image_filter(image_of(TRUTH), initial_image=mask), TRUTH) > 0.95


def test_a_volume_of_vectors_gives_a_solid():
    z, y, x = np.mgrid[:24, :48, :48]
    ball = np.hypot(np.hypot(x - 24, y - 24), z - 12) < 10
    values = np.stack([ball * 0.0, ball * 100.0], axis=-1).astype(np.float32)
    stains = itk.image_from_array(values, ttype=itk.VectorImage[itk.F, 3])
    clicks = [(14, 24, 12), (24, 14, 12), (34, 24, 12), (24, 34, 12)]
    solid = itk.ConvexActiveContourImageFilter[type(stains), itk.Image[itk.UC, 3]].New(stains, boundary_points=clicks)
    solid.Update()
    assert dice(solid.GetOutput(), ball) > 0.9
    assert solid.GetArea() == pytest.approx(np.pi * 100, rel=0.1)
