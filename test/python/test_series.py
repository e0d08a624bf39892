"""Volumes and time."""

import convex_geodesic as cg
import numpy as np
import pytest
from shapes import clicks, dice, ellipse, noisy

SOLID = ellipse((40, 56, 64), (32, 28, 20), (20, 16, 12))
PLANES = {
    "z": clicks((32, 28, 20), (20, 16)),
    "y": [(x, y, z) for x, z, y in clicks((32, 20, 28), (20, 12))],
    "x": [(x, y, z) for y, z, x in clicks((28, 20, 32), (16, 12))],
}


@pytest.mark.parametrize("axis", PLANES)
def test_a_solid_is_followed_from_any_plane(axis):
    result = cg.segment(noisy(SOLID), PLANES[axis])
    assert {section.axis for section in result.sections} == {axis}
    assert dice(result.mask, SOLID) > 0.95
    assert (result.volume, result.volume_units) == (pytest.approx(SOLID.sum(), rel=0.05), "voxels")
    assert result.contour.shape[1] == 3


def test_volumes_are_in_millilitres():
    result = cg.segment(noisy(SOLID), PLANES["z"], spacing=(0.5, 0.5, 3))
    assert (result.volume, result.volume_units) == (pytest.approx(SOLID.sum() * 0.75e-3, rel=0.05), "mL")


def test_slices_are_inclusive_along_the_chosen_axis():
    result = cg.segment(noisy(SOLID), inside=[(32, 28, 20)], axis="y", slices=(26, 31))
    assert np.flatnonzero(result.mask.any(axis=(0, 2))).tolist() == [s.slice for s in result.sections]
    assert [(s.slice, s.annotated) for s in result.sections] == [(y, y == 28) for y in range(26, 32)]


def test_a_loop_has_an_area_in_every_frame_and_no_volume():
    radii = [18, 17, 15, 13, 15, 17]
    loop = np.array([ellipse((60, 60), (30, 30), (r, r)) for r in radii])
    result = cg.segment(noisy(loop), clicks((30, 30, 0), (18, 18)), time=True, spacing=(2, 2))
    assert [s.measurements.area for s in result.sections] == pytest.approx([4 * np.pi * r * r for r in radii], rel=0.06)
    assert result.volume is None


def test_a_4d_series_has_a_volume_in_every_frame():
    series = np.array([ellipse((20, 48, 48), (24, 24, 10), (r, r, 7)) for r in (16, 14, 13)])
    result = cg.segment(noisy(series), clicks((24, 24, 10, 1), (14, 14)))
    assert dice(result.mask, series) > 0.93
    assert result.objects[0].volumes == pytest.approx(series.sum(axis=(1, 2, 3)), rel=0.08)
    assert result.volume == result.objects[0].volumes[1]
