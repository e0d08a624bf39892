"""Which columns of a cohort's table are options, and which are the user's own."""

import csv
from pathlib import Path

import pytest
from program_support import CLICKS, POINTS, report, run

BOUNDARY = " ".join(f"{x},{y}" for x, y in POINTS)


def described(*arguments):
    return report(*arguments, "-o", "again.nrrd")


def batch(header, *cells, options=()):
    """The messages and the rows, for the same clicks with each line of further cells."""
    lines = [f"id;image;boundary;{header}", *(f"{i};image.png;{BOUNDARY};{line}" for i, line in enumerate(cells))]
    Path("t.csv").write_text("\n".join(lines))
    messages = run("batch", "t.csv", "-o", "out", *options).stderr
    return messages, list(csv.DictReader(Path("out/measurements.csv").read_text().splitlines()))


def area(*options):
    return pytest.approx(described("image.png", *CLICKS, *options)["area"], rel=1e-6)


def test_own_columns_reach_the_measurements_and_change_nothing():
    messages, (row,) = batch("Patient;visit;model;radius;area;site;note", "007;-1;mouse;3;thorax;B;=1+1")
    own = ["Patient", "visit", "model", "radius", "input_area", "site", "note"]
    assert [row[name] for name in own] == ["007", "-1", "mouse", "3", "thorax", "B", "'=1+1"]
    assert float(row["area"]) == area()
    assert "warning" not in messages


def test_a_corrected_own_cell_is_copied_without_computing_again():
    batch("visit", "1")
    messages, (row,) = batch("visit", "2")
    assert "(1 from an earlier run)" in messages and row["visit"] == "2"


def test_a_dashed_column_overrides_the_flag_where_it_is_filled():
    _, rows = batch("--model;--no-refine", "dubins;true", ";", options=["--model=reeds-shepp"])
    assert [float(row["area"]) for row in rows] == [area("--model=dubins", "--no-refine"), area("--model=reeds-shepp")]
    assert rows[0]["area"] != rows[1]["area"]
    assert "(1 from an earlier run)" in batch("--model;--no-refine", "dubins;", ";", options=["--model=reeds-shepp"])[0]


@pytest.mark.parametrize(
    ("name", "cell", "meant"),
    [
        ("outisde", "3,3", "outside"),
        ("spacng", "2", "spacing"),
        ("--modle", "dubins", "--model"),
        ("model", "dubins", "--model"),
    ],
)
def test_a_column_like_an_option_is_warned_of(name, cell, meant):
    messages, (row,) = batch(name, cell)
    assert f"if you meant {meant}," in messages
    assert float(row["area"]) == area()
