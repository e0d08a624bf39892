"""Writes that fail late, decoders that crash, and results that change between runs."""

import subprocess
from pathlib import Path

import pytest
from program_support import CLICKS, PROGRAM, refused, run


@pytest.mark.parametrize("extension", ["mha", "mhd", "nrrd", "gipl", "vtk", "nii.gz", "png", "tif", "h5", "mnc"])
def test_a_write_that_fails_at_its_last_byte_leaves_the_earlier_mask(extension):
    run("segment", "image.png", "-o", f"m.{extension}", *CLICKS)
    limit = max(path.stat().st_size for path in Path().glob("m.*")) - 1
    arguments = ("image.png", "-o", f"m.{extension}", *CLICKS)
    assert "cannot write" in refused(*arguments, status=1, limits=[f"--fsize={limit}"])


def test_a_report_that_cannot_be_written_leaves_no_mask():
    with open("/dev/full", "w") as full:
        command = [PROGRAM, "segment", "image.png", "-o", "m.png", "--report=-", *CLICKS]
        assert subprocess.run(command, stdout=full, check=False).returncode == 1
    assert [path.name for path in Path().iterdir()] == ["image.png"]
    assert "not DICOM" in refused("image.png", "-o", "m.png", "--report=r.sr.dcm", *CLICKS)
