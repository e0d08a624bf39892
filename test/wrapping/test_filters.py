"""The filters through ITK's Python wrapping. tools/itk-wheel builds them and runs this."""

import re
from pathlib import Path

import itk
import numpy as np
import pytest

HEADERS = "".join(path.read_text() for path in sorted((Path(__file__).parents[2] / "include").glob("*.h")))
FILTERS = re.findall(r"^class ITK_TEMPLATE_EXPORT (\w+)", HEADERS, re.M)
ABSTRACT = {"ConvexGeodesicImageFilterBase", "ConvexAnnotatedImageFilter"}

Y, X = np.mgrid[:64, :72]
TRUTH = np.hypot((X - 36) / 20, (Y - 30) / 14) < 1
CLICKS = [(56, 30), (36, 44), (16, 30), (36, 16)]


def image_of(truth, dtype=np.float32):
    return itk.image_from_array((60 + 120 * truth + np.random.default_rng(0).normal(0, 5, truth.shape)).astype(dtype))


def dice(mask, truth):
    found = itk.array_from_image(mask) != 0
    return 2 * (found & truth).sum() / (found.sum() + truth.sum())


@pytest.mark.parametrize("name", FILTERS)
def test_every_class_is_wrapped_and_created(name):
    instances = getattr(itk, name).values()
    assert instances
    for instance in instances:
        assert issubclass(instance, itk.ProcessObject)
        assert name in ABSTRACT or instance.New().GetNameOfClass() == name


def test_every_enumerator_is_wrapped():
    enums = re.findall(r"enum class (\w+).*?\{(.*?)\}", re.sub(r"//.*", "", HEADERS), re.S)
    assert enums
    for enum, body in enums:
        names = re.findall(r"\w+", body)
        assert [getattr(itk.ConvexGeodesicEnums, f"{enum}_{name}") for name in names] == list(range(len(names)))


@pytest.mark.parametrize("dtype", [np.uint8, np.float32])
def test_one_call_segments(dtype):
    mask = itk.convex_active_contour_image_filter(
        image_of(TRUTH, dtype), boundary_points=CLICKS, model=itk.ConvexGeodesicEnums.Model_Dubins
    )
    assert dice(mask, TRUTH) > 0.96


@pytest.mark.parametrize("inside", [[(36, 30)], [[30, 30], [40, 30]]])
def test_a_short_list_of_points_is_not_taken_for_several_arguments(inside):
    assert dice(itk.convex_active_contour_image_filter(image_of(TRUTH), inside_points=inside), TRUTH) > 0.95


def test_a_colour_image_is_segmented():
    grey = itk.array_from_image(image_of(TRUTH, np.uint8))
    image = itk.image_from_array(np.dstack([grey, grey, 255 - grey]), is_vector=True)
    assert dice(itk.convex_active_contour_image_filter(image, boundary_points=CLICKS), TRUTH) > 0.96


def test_points_come_from_any_sequence_and_return_as_tuples():
    contour = itk.ConvexActiveContourImageFilter.New(image_of(TRUTH))
    for label, points in enumerate([CLICKS, np.float32(CLICKS), [itk.Point[itk.D, 2](p) for p in CLICKS]], 1):
        contour.SetBoundaryPoints(points, label)
        assert contour.GetBoundaryPoints(label) == CLICKS
    contour.AddOutsidePoint([1, 2.5])
    assert contour.GetOutsidePoints() == [(1, 2.5)]
    for wrong in ([1, 2], [(1, 2, 3)], [("a", "b")], None):
        with pytest.raises(TypeError, match="points with 2 coordinates"):
            contour.SetInsidePoints(wrong)


def test_contour_and_measurements_are_physical():
    image = image_of(TRUTH)
    image.SetSpacing((0.5, 0.5))
    contour = itk.ConvexActiveContourImageFilter.New(image, boundary_points=[(x / 2, y / 2) for x, y in CLICKS])
    iterations = []
    contour.AddObserver(itk.IterationEvent(), lambda: iterations.append(contour.GetElapsedIterations()))
    contour.Update()
    points = np.array(contour.GetContourPoints())
    assert np.hypot(*((points - (18, 15)) / (10, 7)).T) == pytest.approx(1, abs=0.06)
    assert contour.GetArea() == pytest.approx(np.pi * 10 * 7, rel=0.04)
    assert len(contour.GetConfidence()) == len(points)
    assert contour.GetWarnings() == ()
    assert iterations[0] == 1
    assert contour.GetStopReason() == itk.ConvexGeodesicEnums.StopReason_Stable
    vertices = contour.GetContourOutput().GetVertexList()
    assert vertices.Size() == len(points) + 1
    assert tuple(vertices.GetElement(0)) == pytest.approx(2 * points[0])


def test_a_volume_is_measured():
    solid = np.array([TRUTH] * 3)
    contour = itk.ConvexActiveContourImageFilter.New(image_of(solid), boundary_points=[(*p, 1) for p in CLICKS])
    contour.Update()
    assert contour.GetNumberOfContours() == 3
    assert contour.GetVolume() == pytest.approx(solid.sum(), rel=0.04)


@pytest.mark.parametrize("cuda", [False, True])
def test_the_chained_stages_segment(cuda):
    image = image_of(TRUTH)
    cost = itk.OrientationLiftedCostImageFilter.New(image)
    walls = itk.ConvexObstacleMaskImageFilter.New(image, boundary_points=CLICKS)
    if cuda:
        distance = itk.CudaConvexGeodesicDistanceImageFilter.New(device=itk.ConvexGeodesicEnums.Device_Auto)
    else:
        distance = itk.ConvexGeodesicDistanceImageFilter.New()
    distance.SetInput(cost.GetOutput())
    distance.SetWallImage(walls.GetOutput())
    path = itk.ConvexGeodesicPathImageFilter.New(distance.GetOutput())
    path.Update()
    assert dice(path.GetOutput(), TRUTH) > 0.93
    assert np.mean(path.GetContourPoints(), axis=0) == pytest.approx((36, 30), abs=2)
    assert 0 < path.GetGeodesicLength() < np.inf


def test_the_stages_are_functions_too():
    image = image_of(TRUTH, np.uint8)
    distance = itk.convex_geodesic_distance_image_filter(
        itk.orientation_lifted_cost_image_filter(image),
        wall_image=itk.convex_obstacle_mask_image_filter(image, boundary_points=CLICKS),
    )
    assert dice(itk.convex_geodesic_path_image_filter(distance), TRUTH) > 0.93


def test_an_error_names_the_cause():
    with pytest.raises(RuntimeError, match="outside the 72 x 64 image"):
        itk.convex_active_contour_image_filter(image_of(TRUTH), inside_points=[(500, 5)])
