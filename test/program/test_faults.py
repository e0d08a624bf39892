"""Writes that fail late, decoders that crash, and results that change between runs."""

import csv
import subprocess
from pathlib import Path

import imagecodecs
import numpy as np
import pytest
from program_support import CLICKS, PROGRAM, picture, read, refused, run, write, write_dicom
from pydicom.encaps import encapsulate
from stored_values import edited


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


def batch(*options, status=0):
    run("batch", "t.csv", "-o", "out", *options, status=status)
    return list(csv.DictReader(Path("out/measurements.csv").read_text().splitlines()))


def test_a_folder_in_use_is_refused():
    Path("t.csv").write_text("id;image;inside\n" + "".join(f"{i:0>99};lost.png;40,30\n" for i in range(200)))
    with subprocess.Popen(
        [PROGRAM, "batch", "t.csv", "-o", "out"], stderr=subprocess.PIPE, pipesize=4096, bufsize=0
    ) as first:
        first.stderr.read(1)  # it cannot end before the rest of its progress is read
        assert "in use by another run" in run("batch", "t.csv", "-o", "out", status=2).stderr
        first.kill()
    assert len(batch(status=1)) == 200


@pytest.mark.parametrize("extension", ["nii.gz", "nrrd", "png"])
def test_resuming_repairs_a_damaged_mask_and_keeps_an_edited_one(extension):
    Path("t.csv").write_text("id;image;inside\na;image.png;40,30")
    option, mask = f"--format={extension}", Path(f"out/masks/a.{extension}")
    rows, whole = batch(option), mask.read_bytes()
    for length in (0, len(whole) // 2, len(whole) - 2):
        mask.write_bytes(whole[:length])
        assert (batch(option), mask.read_bytes()) == (rows, whole)
    changed = np.roll(read(mask), 9)
    write(changed, mask)
    (row,) = batch(option, status=1)
    assert (row["area"], "was edited" in row["message"]) == ("", True)
    assert np.array_equal(read(mask), changed)
    assert (batch(option, "--redo"), mask.read_bytes()) == (rows, whole)


def test_a_decoder_that_aborts_costs_one_row():
    def edit(data):  # GDCM asserts that a stream is as large as its header says
        data.PixelData = encapsulate([bytes(imagecodecs.jpegls_encode(picture()[:30]))])
        data.file_meta.TransferSyntaxUID = "1.2.840.10008.1.2.4.80"

    edited(write_dicom("bad.dcm", picture()), edit)
    assert "cannot read bad.dcm" in refused("bad.dcm", "-o", "m.png", *CLICKS)
    Path("t.csv").write_text("image;inside\n" + "image.png;40,30\nbad.dcm;40,30\n" * 3)
    rows = batch("--threads=2", status=1)
    assert [row["status"] for row in rows] == ["ok", "failed"] * 3
    assert "cannot read bad.dcm" in rows[1]["message"] and not list(Path("out").rglob(".*"))
