"""Python's containers count for what they say of themselves."""

import convex_geodesic as cg
import dask.array
import nibabel
import numpy as np
import pandas as pd
import pytest
import SimpleITK as sitk
import xarray
from shapes import clicks, dice, ellipse, noisy

SOLID = ellipse((20, 90, 110), (50, 40, 10), (26, 18, 7))


def test_columns_count_by_their_names(image):
    x, y = np.transpose(clicks())
    expected = cg.segment(image, clicks()).area
    for points in (
        pd.DataFrame({"Y": y, "X": x, "note": "a"}),
        pd.DataFrame({"axis-0": y, "axis-1": x}),
        pd.DataFrame(clicks()),
        np.rec.fromarrays([y, x], names="row,col"),
    ):
        assert cg.segment(image, points).area == expected
    assert cg.segment(image, inside=pd.Series({"y": 40, "x": 50})).area == cg.segment(image, inside=(50, 40)).area


def test_masked_values_are_unknown():
    values = np.int16(60 + 120 * ellipse())
    values[38:42, 45:55] = -9999
    assert cg.segment(np.ma.masked_equal(values, -9999), clicks()).intensity[0].mean == pytest.approx(180, abs=3)


def test_a_nibabel_image_is_as_its_file(tmp_path):
    affine = np.array([[-0.8, 0, 0, 30], [0, 0.8, 0, -20], [0, 0, 2.5, 5], [0, 0, 0, 1]])
    nibabel.save(nibabel.Nifti1Image(np.float32(noisy(SOLID)).T, affine), tmp_path / "a.nii")
    expected, image = cg.segment(tmp_path / "a.nii", inside=(50, 40, 10)), nibabel.load(tmp_path / "a.nii")
    result = cg.segment(image, inside=(-10, 12, 30), space="ras")
    assert (result.volume, result.volume_units) == (pytest.approx(expected.volume, rel=0.01), "mL")
    assert dice(result.mask.get_fdata().T, sitk.GetArrayFromImage(expected.mask)) > 0.99
    np.testing.assert_allclose(result.mask.affine, affine, atol=1e-6)
    for rough in (result.mask, SOLID.T):
        assert cg.segment(image, initial=rough).volume == pytest.approx(expected.volume, rel=0.03)


def test_dimensions_count_by_their_names():
    steps = {"z": 2500, "y": 800, "x": 800}
    coords = {
        k: (k, step * np.arange(n), {"units": "um"}) for (k, step), n in zip(steps.items(), SOLID.shape, strict=True)
    }
    image = xarray.DataArray(noisy(SOLID), coords, tuple(steps)).transpose("x", "z", "y").expand_dims(channel=2)
    result = cg.segment(image, inside=(50, 40, 10))
    assert result.volume == pytest.approx(SOLID.sum() * 1.6e-3, rel=0.04) and len(result.intensity) == 2
    assert dice(result.mask, SOLID.transpose(2, 0, 1)) > 0.95
    assert cg.segment(image.rename(z="time"), inside=(50, 40, 10), slices=(9, 10)).volume is None


@pytest.mark.parametrize("marks", [{"inside": (50, 40)}, {"boundary": clicks()}])
def test_only_the_chunks_near_the_object_are_computed(image, marks):
    large, computed = np.pad(image, (0, 2000), "edge"), []
    lazy = dask.array.from_array(large, 256).map_blocks(lambda block: computed.append(1) or block, meta=large[:0, :0])
    with dask.config.set(scheduler="synchronous"):
        result = cg.segment(lazy, **marks)
    assert len(computed) <= 4
    assert dice(result.mask, cg.segment(large, **marks).mask) > 0.99


def test_an_object_larger_than_the_first_window_is_found_whole():
    disc = ellipse((1500, 1500), (700, 700), (400, 330))
    assert dice(cg.segment(dask.array.from_array(np.uint8(50 + 100 * disc), 256), inside=(700, 700)).mask, disc) > 0.98


def test_a_spacing_that_looks_reversed_is_named():
    for spacing, count in (((2.5, 0.8, 0.8), 1), ((0.8, 0.8, 2.5), 0)):
        result = cg.segment(noisy(SOLID), inside=(50, 40, 10), spacing=spacing)
        assert sum("scikit-image" in warning for warning in result.warnings) == count
