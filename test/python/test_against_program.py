"""Python and the command-line program give the same answers."""

import json

import convex_geodesic as cg
import numpy as np
import pytest
import SimpleITK as sitk
from shapes import clicks, ellipse, noisy

PLANE = noisy(ellipse())
SOLID = noisy(ellipse((12, 90, 110), (50, 40, 6), (26, 18, 5)))


@pytest.mark.parametrize(
    ("name", "pixels", "points", "flags", "options"),
    [
        ("grey.png", PLANE, clicks(), [], {}),
        ("colour.tif", np.dstack([PLANE, PLANE // 2, 255 - PLANE]), clicks(), [], {}),
        ("plane.nrrd", PLANE, clicks(), ["--model", "dubins"], {"model": "dubins"}),
        ("plane.mha", PLANE, clicks(), ["--no-convexity"], {"convex": False}),
        ("solid.nii.gz", SOLID, clicks((50, 40, 6)), ["--slices", "4:9"], {"slices": (4, 9)}),
        ("solid.tif", SOLID, clicks((50, 40, 6)), ["--spacing", "1,1,3"], {"spacing": (1, 1, 3)}),
    ],
)
def test_same_mask_and_measurements(program, tmp_path, name, pixels, points, flags, options):
    image = sitk.GetImageFromArray(pixels, isVector=pixels.shape[-1] == 3)
    if not name.endswith(".png"):
        image.SetSpacing((0.7, 0.9, 2.5)[: image.GetDimension()])
    sitk.WriteImage(image, tmp_path / name)
    typed = [word for point in points for word in ("--boundary", ",".join(map(str, point)))]
    report = json.loads(program("segment", tmp_path / name, "-o", tmp_path / "m.nrrd", "--report", "-", *typed, *flags))

    result = cg.segment(tmp_path / name, points, **options)
    assert np.array_equal(*map(sitk.GetArrayFromImage, (result.mask, sitk.ReadImage(tmp_path / "m.nrrd"))))
    assert result.units == report["units"]
    assert result.measurements.area == pytest.approx(report["area"])
    assert result.volume == pytest.approx(report["volume"])
