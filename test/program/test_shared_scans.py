"""Rows of a cohort that name one scan read it once."""

import csv
import subprocess
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from program_support import PROGRAM, picture, read, run
from visit_files import Scan, grown

PADDING = 4 << 20


def noise_file(name, pixels):
    """A compressed file whose length outweighs all else that a run reads."""
    noise = np.random.default_rng(0).integers(0, 256, (2048, PADDING // 2048), np.uint8)
    noise[:64, :80] = pixels
    sitk.WriteImage(sitk.GetImageFromArray(noise), name, True, 1)


def bytes_read(*arguments):
    """Linux adds what a child has read to its parent's count."""
    command = ["sh", "-c", '"$@" && grep rchar /proc/$$/io', "sh", PROGRAM, "batch", "t.csv", *arguments]
    if not Path("/proc/self/io").exists():
        pytest.skip("the system does not count what is read")
    return int(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()[-1])


def rows(folder):
    return list(csv.DictReader(Path(folder, "measurements.csv").read_text().splitlines()))


@pytest.mark.parametrize("threads", [1, 3])
def test_scans_are_read_once_and_each_row_is_as_it_is_alone(threads):
    noise_file("a.nrrd", picture())
    noise_file("b.nrrd", np.roll(picture(), 4, axis=1))
    lines = [f"{i};{'ab'[i % 2]}.nrrd;{40 + i},30;36;{['', '0.5', '2'][i % 3]}\n" for i in range(8)]
    header = "id;image;inside;size;spacing\n"
    Path("t.csv").write_text(header + "".join(lines[:2]))
    one_each = bytes_read("-o", "two")
    Path("t.csv").write_text(header + "".join(lines))
    assert 2 * PADDING < one_each > bytes_read("-o", "all", f"--threads={threads}") - PADDING
    assert bytes_read("-o", "all") < one_each - PADDING, "a run that resumes every row reads no scan"
    for i in (3, 6):
        Path("t.csv").write_text(header + lines[i])
        run("batch", "t.csv", "-o", "one")
        assert rows("one") == [rows("all")[i]]
        assert np.array_equal(read(f"one/masks/{i}.nii.gz"), read(f"all/masks/{i}.nii.gz"))


def test_the_lesions_of_a_subject_share_its_visits():
    Scan().write("a.nrrd"), grown(2).write("b.nrrd")

    def table(lesions):
        visits = (f"P;{i};2024-01-01;a.nrrd;{Scan().cell()}\nP;{i};2024-03-01;b.nrrd;\n" for i in range(lesions))
        Path("t.csv").write_text("subject;lesion;date;image;boundary\n" + "".join(visits))

    table(1)
    one = bytes_read("-o", "one", "--follow")
    table(2)
    assert bytes_read("-o", "two", "--follow") < one + Path("a.nrrd").stat().st_size
    assert [row["volume"] for row in rows("two")] == 2 * [row["volume"] for row in rows("one")]


def test_a_bad_row_or_scan_costs_no_other():
    Path("bad.nii").write_text("no image")
    Path("t.csv").write_text("image;inside\nimage.png;400,30\nbad.nii;40,30\nimage.png;40,30\nbad.nii;41,30")
    run("batch", "t.csv", "-o", "out", status=1)
    assert [row["status"] for row in rows("out")] == ["failed", "failed", "ok", "failed"]
    assert "line 5: cannot read bad.nii" in rows("out")[3]["message"]
