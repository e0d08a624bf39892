"""Solids."""

import convex_geodesic as cg
import numpy as np
import pytest
import SimpleITK as sitk
from shapes import clicks, dice, ellipse, noisy
from vtkmodules.vtkFiltersCore import vtkMassProperties
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

CENTRE, RADII = (30, 26, 12), (20, 15, 7.4)
TRUTH = ellipse((25, 54, 60), CENTRE, RADII)


def test_a_solid_has_a_mesh_in_lps_that_its_measurements_describe():
    image = sitk.GetImageFromArray(noisy(TRUTH))
    image.SetSpacing((0.5, 0.5, 1))
    image.SetOrigin((40, -7, 3))
    image.SetDirection((0, 1, 0, 1, 0, 0, 0, 0, 1))
    result = cg.segment(image, boundary=clicks(CENTRE, RADII))
    assert result.shape == "solid"
    assert dice(sitk.GetArrayFromImage(result.mask), TRUTH) > 0.96
    vertices, faces = result.mesh
    offsets = vertices - image.TransformIndexToPhysicalPoint(CENTRE)
    np.testing.assert_allclose(np.linalg.norm(offsets / (7.5, 10, 7.4), axis=1), 1, atol=0.08)
    assert np.linalg.det(offsets[faces]).sum() / 6000 == pytest.approx(result.volume)
    assert (result.longest_diameter_3d, result.recist.short_axis) == pytest.approx((20, 15), rel=0.04)
    assert np.linalg.norm(np.diff(result.recist.long_axis_ends, axis=0)) / 2 == pytest.approx(result.recist.long_axis)
    assert result.surface_support > 0.9


def test_clicks_a_little_off_a_sharp_edge_do_not_swell_the_solid():
    points = clicks(CENTRE, (20.5, 15.5))
    assert cg.segment(noisy(TRUTH), points, spacing=(1, 1, 2)).volume == pytest.approx(TRUTH.sum() / 500, rel=0.05)


def test_the_shape_is_chosen_or_refused():
    points = clicks(CENTRE, RADII)
    assert cg.segment(TRUTH, boundary=points, shape="stack").shape == "stack"
    flat = cg.segment(TRUTH[12], boundary=[point[:2] for point in points])
    assert (flat.shape, flat.mesh, flat.sphericity) == ("plane", None, None)
    with pytest.raises(ValueError, match="auto, solid or stack"):
        cg.segment(TRUTH, boundary=points, shape="ball")


def test_vtk_measures_the_programs_mesh_as_we_do(program, tmp_path):
    sitk.WriteImage(sitk.GetImageFromArray(noisy(TRUTH)), tmp_path / "scan.nrrd")
    files = ["-o", tmp_path / "mask.nrrd", "--mesh", tmp_path / "mesh.vtp"]
    program("segment", tmp_path / "scan.nrrd", *files, "--inside=30,26,12")
    result = cg.segment(tmp_path / "scan.nrrd", inside=[CENTRE])
    reader, mass = vtkXMLPolyDataReader(), vtkMassProperties()
    reader.SetFileName(str(tmp_path / "mesh.vtp"))
    mass.SetInputConnection(reader.GetOutputPort())
    mass.Update()
    expected = (mass.GetVolume() / 1000, mass.GetSurfaceArea(), mass.GetNormalizedShapeIndex() ** -2)
    assert (result.volume, result.surface_area, result.sphericity) == pytest.approx(expected, rel=1e-3)
    assert reader.GetOutput().GetPointData().HasArray("Confidence")
