"""Diameters, boxes, readings, and other tools' results."""

import csv
from pathlib import Path

import numpy as np
import pytest
from program_support import CLICKS, jaccard, picture, read, refused, report, run, truth, write

BOX = ["--box=18,47", "--box=61,14"]
Y, X = np.mgrid[:64, :80]


def disc(x, y, radius):
    return np.hypot(X - x, Y - y) < radius


def write_cell():
    return write(np.uint8(picture() // 2 + 60 * disc(40, 30, 7)), "cell.png")


@pytest.mark.parametrize("gesture", [["--boundary=20,30", "--boundary=60,30"], BOX, ["--points=box.csv"]])
def test_a_diameter_or_a_box_is_enough(gesture):
    Path("box.csv").write_text("x,y,kind\n18,47,box\n61,14,Box\n")
    found = report("image.png", "-o", "m.png", "--overlay", "look.png", *gesture)
    assert jaccard(read("m.png"), truth()) > 0.95
    assert (found["doubtful"], found["warnings"]) == (False, [])


def test_the_report_lists_the_alternatives_and_each_can_be_taken():
    arguments = (write_cell(), "-o", "m.png", "--inside=40,30")
    first = report(*arguments)
    other = first["alternatives"][0]
    second = report(*arguments, f"--alternative={other['alternative']}")
    assert second["diameters"]["longest"] == pytest.approx(other["longest_diameter"], rel=0.12)
    assert sorted(r["diameters"]["longest"] for r in (first, second)) == pytest.approx([14, 40], abs=1.5)
    assert "readings" in refused(*arguments, "--alternative=9")


def test_a_size_is_in_the_reports_units_and_belongs_to_its_object():
    arguments = (write_cell(), "-o", "m.png", "--spacing=0.1")
    assert report(*arguments, "--size=1", "--inside=40,30")["diameters"]["longest"] == pytest.approx(1.4, abs=0.15)
    objects = report(*arguments, "--object=1", "--inside=40,30", "--size=6", "--object=2", "--inside=41,30", "--size=1")
    assert [o["diameters"]["longest"] for o in objects["objects"]] == pytest.approx([4, 1.4], abs=0.15)


def test_each_label_of_a_rough_mask_is_an_object_that_clicks_correct():
    write(np.uint8(50 + 150 * (disc(20, 30, 13) | disc(58, 32, 15))), "two.png")
    write(np.uint8(4 * disc(21, 31, 11) + 9 * disc(57, 31, 17)), "rough.png")
    run("segment", "two.png", "-o", "m.png", "--initial", "rough.png", "--object=9", "--outside=68,32")
    assert jaccard(read("m.png") == 4, disc(20, 30, 13)) > 0.95
    assert (read("m.png")[32, 58], read("m.png")[32, 68]) == (9, 0)


def test_a_click_chooses_among_the_pieces_of_a_map():
    both = disc(20, 30, 10) | disc(58, 32, 15)
    arguments = (write(np.uint8(50 + 150 * both), "two.png"), "-o", "m.png", "--probability")
    found = report(*arguments, write(np.float32(0.05 + 0.9 * both), "map.nrrd"))
    assert found["doubtful"] and "only the largest" in found["warnings"][0]
    assert jaccard(read("m.png"), disc(58, 32, 15)) > 0.95
    assert not report(*arguments, write(np.uint8(255 * both), "map.png"), "--inside=18,28")["doubtful"]
    assert jaccard(read("m.png"), disc(20, 30, 10)) > 0.93


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (["--box=5,5"], "give two opposite"),
        (["--box=5,5", "--box=50,5"], "has no area"),
        (["--box=100,5", "--box=150,50"], "is outside the 80 x 64 image"),
        ([*CLICKS, "--size=5"], "the size is 5, but the annotations span 40"),
        (["--inside=40,30", "--size=-3"], "is not a size"),
        (["--inside=40,30", "--alternative=0"], "is not an alternative"),
        (["--initial=small.png"], "resample it"),
        (["--probability=small.png"], "resample it"),
        (["--initial=zero.png"], "is empty"),
        (["--probability=zero.png"], "no probability is above one half"),
        (["--probability=logits.nrrd"], "not logits"),
        (["--initial=logits.nrrd"], "whole labels"),
    ],
)
def test_bad_gestures_are_explained(arguments, phrase):
    write(picture()[:40], "small.png")
    write(picture() * 0, "zero.png")
    write(np.float32(truth() * 9.5 - 4), "logits.nrrd")
    assert phrase in refused("image.png", "-o", "m.png", *arguments)


def test_a_cohort_takes_every_gesture_and_says_which_rows_to_look_at():
    write(np.uint8(disc(40, 30, 17)), "rough.png")
    write(picture() * 0, "blank.png")
    rows = {
        "diameter": "image.png;20,30 60,30;;;;",
        "box": "image.png;;18,47 61,14;;;",
        "initial": "image.png;;;rough.png;;",
        "own column": "image.png;20,30 60,30;;;;large",
        "blank": "blank.png;;18,47 61,14;;;",
        "bad": "image.png;;18,47 x;;;",
    }
    lines = (f"{name};{row}" for name, row in rows.items())
    Path("t.csv").write_text("\n".join(["id;image;boundary;box;initial;probability;size", *lines]))
    run("batch", "t.csv", "-o", "out", status=1)
    *good, blank, bad = csv.DictReader(Path("out/measurements.csv").read_text().splitlines())
    for row in good:
        assert row["doubtful"] == "false" and jaccard(read(f"out/{row['mask']}"), truth()) > 0.95
    assert "size cell was not used" in good[3]["message"]
    assert blank["doubtful"] == "true" and "add boundary points" in blank["message"]
    assert "the box cell" in bad["message"] and None not in bad.values()
    write(np.uint8(disc(40, 30, 16)), "rough.png")
    assert "(4 from an earlier run)" in run("batch", "t.csv", "-o", "out", status=1).stderr


def test_a_size_column_of_the_users_own_leaves_rows_of_landmarks_as_they_were():
    row = "image.png;60,30 40,45 20,30 40,15"
    Path("t.csv").write_text(f"image;boundary\n{row}")
    run("batch", "t.csv", "-o", "out")
    Path("t.csv").write_text(f"image;boundary;size\n{row};4096")
    assert "(1 from an earlier run)" in run("batch", "t.csv", "-o", "out").stderr
