"""The filters between ITK's own, as users of PyPI's itk have them."""

import re
import subprocess
import sys
from pathlib import Path

import itk
import numpy as np
import pytest
from test_filters import CLICKS, TRUTH, dice, image_of

ROOT = Path(__file__).parents[2]


def test_the_stages_in_a_loop_give_the_active_contour():
    smooth = itk.MedianImageFilter.New(image_of(TRUTH), radius=1)
    image = smooth.GetOutput()
    walls = itk.ConvexObstacleMaskImageFilter.New(image, boundary_points=CLICKS, use_image_grid=False)
    cost = itk.OrientationLiftedCostImageFilter.New(image, state=walls.GetStateOutput())
    scaled = itk.MultiplyImageFilter.New(cost.GetOutput(), constant=1.0)
    distance = itk.ConvexGeodesicDistanceImageFilter.New(
        scaled.GetOutput(), wall_image=walls.GetOutput(), state=walls.GetStateOutput()
    )
    path = itk.ConvexGeodesicPathImageFilter.New(distance.GetOutput(), state=distance.GetStateOutput())
    path.Update()
    while not path.GetStateOutput().IsFinished():
        walls.SetState(path.GetStateOutput().Clone())
        path.Update()
    chained = itk.convex_contour_refinement_image_filter(image, state=path.GetStateOutput())

    assert path.GetStateOutput().GetElapsedIterations() > 1
    assert dice(chained, TRUTH) > 0.96
    whole = itk.convex_active_contour_image_filter(image, boundary_points=CLICKS)
    np.testing.assert_array_equal(itk.array_from_image(chained), itk.array_from_image(whole))


@pytest.mark.parametrize("dtype", [np.int16, np.uint16, np.float64])
def test_a_solid_goes_from_a_reader_to_writers(dtype, tmp_path):
    z, y, x = np.mgrid[:30, :64, :72]
    ball = np.hypot(np.hypot(x - 36, y - 30), 2 * (z - 15)) < 20
    scan = image_of(ball, dtype)
    scan.SetSpacing((1, 1, 2))
    itk.imwrite(scan, tmp_path / "scan.nrrd")

    reader = itk.ImageFileReader[type(scan)].New(file_name=str(tmp_path / "scan.nrrd"))
    solid = itk.ConvexActiveContourImageFilter.New(reader.GetOutput())
    solid.SetBoundaryPoints([(16, 30, 30), (36, 10, 30), (56, 30, 30), (36, 50, 30)])
    itk.imwrite(solid.GetOutput(), tmp_path / "mask.nrrd")
    itk.meshwrite(solid.GetMeshOutput(), str(tmp_path / "solid.vtk"))

    assert solid.GetFoundShape() == itk.ConvexGeodesicEnums.Shape_Solid
    assert solid.GetVolume() == pytest.approx(4 / 3 * np.pi * 20**3, rel=0.04)
    assert dice(itk.imread(tmp_path / "mask.nrrd"), ball) > 0.97
    vertices = itk.array_from_vector_container(itk.meshread(str(tmp_path / "solid.vtk")).GetPoints())
    assert np.linalg.norm(vertices - (36, 30, 30), axis=1) == pytest.approx(20, abs=1)


def test_three_hundred_markers_become_as_many_labels():
    y, x = np.mgrid[: 15 * 24, : 20 * 24]
    reach = np.hypot(x % 24 - 12, y % 24 - 12)
    image = image_of(reach < 7.5)
    dots = itk.image_from_array((reach < 1.5).astype(np.uint16))
    markers = itk.ConnectedComponentImageFilter[type(dots), type(dots)].New(dots)
    cells = itk.ConvexActiveContourImageFilter[type(image), type(dots)].New(image, marker_image=markers.GetOutput())
    shapes = itk.ShapeLabelMapFilter.New(cells.GetLabelMapOutput())
    shapes.Update()

    labels = itk.array_from_image(cells.GetOutput())
    np.testing.assert_array_equal(labels[12::24, 12::24].ravel(), np.arange(1, 301))
    assert dice(cells.GetOutput(), reach < 7.5) > 0.95
    assert shapes.GetOutput().GetNumberOfLabelObjects() == 300
    assert shapes.GetOutput().GetLabelObject(300).GetCentroid() == pytest.approx((468, 348), abs=0.5)


def test_an_edit_upstream_reaches_the_result():
    shift = itk.CyclicShiftImageFilter.New(image_of(TRUTH))
    contour = itk.ConvexActiveContourImageFilter.New(shift.GetOutput(), inside_points=[(36, 30)])
    contour.Update()
    shift.SetShift([5, 0])
    contour.Update()
    assert dice(contour.GetOutput(), np.roll(TRUTH, 5, axis=1)) > 0.95


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_runs_without_a_warning(page, tmp_path):
    blocks = re.findall(r"^```python\n(import itk\n.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    done = subprocess.run([sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "6.2 mL" in done.stdout
