"""Slides, and stacks of pictures."""

from pathlib import Path

import pytest
from exported_files import solid_truth, tiff
from microscope_files import MICROSCOPES, numbered
from program_support import CLICKS, jaccard, picture, read, refused, report, truth


@pytest.mark.parametrize("name", MICROSCOPES)
def test_the_largest_level_is_measured_in_its_unit(name):
    export = MICROSCOPES[name]()
    result = report(export.path, "-o", "m.nrrd", *export.clicks)
    assert (result["units"], result["diameters"]["longest"]) == (export.units, pytest.approx(export.diameter, rel=0.04))
    assert (tuple(channel["name"] for channel in result["intensity"]), result["warnings"]) == (export.channels, [])
    assert jaccard(read("m.nrrd"), solid_truth() if export.has_volume else truth()) > 0.92


def test_a_calibration_that_is_not_applied_is_named():
    result = report(tiff("a.tif", picture(), imagej=True, metadata={"cf": 21, "vunit": "OD"}), "-o", "m.nrrd", *CLICKS)
    assert "not applied" in result["warnings"][0] and "units" not in result["intensity"][0]


def test_numbered_pictures_are_a_volume_in_the_order_of_their_numbers():
    assert report(numbered(), "-o", "m.nrrd", "--inside=40,30,6")["warnings"] == []
    assert jaccard(read("m.nrrd"), solid_truth()) > 0.92
    Path("slices/z7_c1.tif").unlink()
    result = report("slices", "-o", "m.nrrd", "--inside=40,30,6")
    assert result["doubtful"] and "gaps" in result["warnings"][0]
    assert "one number alone" in refused(numbered("z{}_c2.tif"), "-o", "m.nrrd", "--inside=40,30,6")


def test_a_makers_own_format_is_refused_for_what_it_is():
    assert "Olympus" in refused(tiff("a.vsi", picture()), "-o", "m.nrrd", *CLICKS)
