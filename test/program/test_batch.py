"""Cohorts."""

import csv
import subprocess
from pathlib import Path

import numpy as np
import pytest
from program_support import POINTS, PROGRAM, jaccard, picture, read, run, truth, write, write_slice

BOUNDARY = " ".join(f"{x},{y}" for x, y in POINTS)


def measurements():
    return list(csv.DictReader(Path("out/measurements.csv").read_text().splitlines()))


def test_bad_rows_are_reported_and_the_rest_go_on():
    write(np.stack([picture()] * 4), "volume.nrrd")
    rows = [f"=a;image.png;{BOUNDARY};;", "b;missing.png;;4,4;", "c;image.png;;x;", "d;volume.nrrd;;40,30,1;1:2"]
    Path("t.csv").write_text("\n".join(["id;image;boundary;inside;slices", *rows]), encoding="utf-8-sig")
    assert "[4/4]" in run("batch", "t.csv", "-o", "out", status=1).stderr
    a, b, c, d = measurements()
    assert [row["status"] for row in (a, b, c, d)] == ["ok", "failed", "failed", "ok"]
    assert "line 3" in b["message"] and "no such file" in b["message"] and "not a point" in c["message"]
    assert jaccard(read(f"out/{a['mask']}"), truth()) > 0.97
    assert (a["id"], a["units"], d["contours"], d["volume_units"]) == ("'=a", "pixels", "2", "mL")
    assert a["mask"] == "masks/_a.nii.gz"


def test_a_row_chooses_its_series_and_its_spacing():
    write_slice("a", 0, picture())
    write_slice("b", 0, np.roll(picture(), 5, axis=1), SeriesInstanceUID="1.2.77")
    rows = ["a;series;40,30;77;", "b;series;40,30;;", "c;image.png;40,30;;0,5", "d;image.png;40,30;;1,5"]
    Path("t.csv").write_text("\n".join(["id;image;inside;series;Spacing (mm)", *rows]))
    run("batch", "t.csv", "-o", "out", status=1)
    a, b, c, d = measurements()
    assert jaccard(read(f"out/{a['mask']}")[0], np.roll(truth(), 5, axis=1)) > 0.96
    assert "2 DICOM series" in b["message"]
    assert (c["units"], float(c["area"])) == ("mm", pytest.approx(truth().sum() / 4, rel=0.03))
    assert float(d["area"]) == pytest.approx(9 * float(c["area"]), rel=1e-3)
    Path("t.csv").write_text('image,inside,spacing\nimage.png,"40,30","1,5"\n')
    assert "one length or two" in run("batch", "t.csv", "-o", "out", status=1).stderr


def test_a_killed_run_resumes_without_redoing_or_losing_work():
    Path("t.csv").write_text("id;image;boundary\n" + "".join(f"{i};image.png;{BOUNDARY}\n" for i in range(40)))
    with subprocess.Popen([PROGRAM, "batch", "t.csv", "-o", "out"], stderr=subprocess.PIPE) as process:
        for _ in range(5):
            process.stderr.readline()
        process.kill()
    done = {
        path: path.stat().st_mtime_ns
        for path in (Path(f"out/masks/{record.stem}.nii.gz") for record in Path("out/records").glob("*.txt"))
    }
    assert len(done) >= 5
    Path("out/masks/.convex-geodesic-0").mkdir()  # as a kill in the middle of writing leaves it
    assert f"({len(done)} from an earlier run)" in run("batch", "t.csv", "-o", "out").stderr
    assert all(path.stat().st_mtime_ns == stamp for path, stamp in done.items())
    assert [row["id"] for row in measurements()] == [str(i) for i in range(40)]
    assert len({row["area"] for row in measurements()}) == 1
    assert not list(Path("out").rglob(".*"))


def test_a_changed_row_image_or_option_is_done_again():
    def resumed(*options):
        return "(1 from an earlier run)" in run("batch", "t.csv", "-o", "out", *options).stderr

    Path("t.csv").write_text("id;image;inside\na;image.png;40,30")
    assert [resumed(), resumed(), resumed("--model=dubins"), resumed()] == [False, True, False, False]
    Path("t.csv").write_text("id;image;inside\na;image.png;41,30")
    assert not resumed()
    write(255 - picture(), "image.png")
    assert not resumed()
    Path("out/masks/a.nii.gz").unlink()
    assert not resumed()


def test_a_row_that_fails_later_keeps_its_mask_and_says_so():
    Path("t.csv").write_text("id;image;inside\na;image.png;40,30\nb;missing.png;40,30")
    run("batch", "t.csv", "-o", "out", status=1)
    Path("image.png").rename("away.png")  # as when a drive is not mounted
    run("batch", "t.csv", "-o", "out", status=1)
    a, b = measurements()
    assert (a["status"], a["mask"]) == ("failed", "")
    assert "masks/a.nii.gz is from an earlier run" in a["message"] and "earlier" not in b["message"]
    Path("away.png").rename("image.png")
    assert "(1 from an earlier run)" in run("batch", "t.csv", "-o", "out", status=1).stderr


def test_changed_pixels_beside_an_unchanged_header_are_done_again():
    Path("t.csv").write_text(f"image;inside\n{write(picture(), 'scan.mhd')};40,30")
    run("batch", "t.csv", "-o", "out")
    Path("scan.raw").write_bytes(np.roll(picture(), 5, axis=1).tobytes())
    run("batch", "t.csv", "-o", "out")
    assert jaccard(read(f"out/{measurements()[0]['mask']}"), np.roll(truth(), 5, axis=1)) > 0.96


def test_a_table_without_the_columns_is_refused():
    Path("t.csv").write_text("file,points\n")
    assert "columns image, and boundary or inside" in run("batch", "t.csv", "-o", "out", status=2).stderr
    assert not Path("out").exists()
