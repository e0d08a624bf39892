"""Cohorts as R, pandas and spreadsheets write them."""

import csv
import zipfile
from pathlib import Path

import numpy as np
import pytest
from exported_files import solid
from program_support import POINTS, run, write

CLICKS = [(x, y, 6) for x, y in POINTS]
PLAIN = {
    "boundary": " ".join(f"{x},{y},{z}" for x, y, z in CLICKS),
    "inside": "",
    "slices": "5:07",
    "spacing": "0.8 0.8 2.5",
}
SPELLINGS = {
    "boundary": [
        str(np.float64(CLICKS)),
        repr(np.float32(CLICKS)),
        str([tuple(point) for point in np.float64(CLICKS)]),
        "list(" + ", ".join(f"c{point}" for point in CLICKS) + ")",
    ],
    "inside": ["NA", "NaN", "n/a", "#N/A", "<NA>", "None"],
    "slices": ["05:07:00", "5:07:00 AM", "(5, 7)", "[5 7]"],
    "spacing": ["[0.8 0.8 2.5]", "c(0.8, 0.8, 2.5)", "0.8\\0.8\\2.5"],
}


def results(changes, status=0):
    with open("t.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, ["image", *PLAIN])
        writer.writeheader()
        writer.writerows({"image": write(solid(), "a.nrrd")} | PLAIN | change for change in changes)
    run("batch", "t.csv", "-o", "out", "--shape=stack", "--iterations=1", status=status)
    return list(csv.DictReader(Path("out/measurements.csv").read_text().splitlines()))


def test_each_spelling_gives_the_plain_result():
    rows = results([{}, *({column: cell} for column, cells in SPELLINGS.items() for cell in cells)])
    assert {(row["volume"], row["contours"], row["message"]) for row in rows} == {
        (rows[0]["volume"], "3", rows[0]["message"])
    }


def test_what_may_have_lost_numbers_is_refused():
    shortened, stepped = results([{"boundary": str(np.ones((600, 3)))}, {"slices": "2:10:2"}], status=1)
    assert "shortened" in shortened["message"] and "FIRST:LAST" in stepped["message"]


@pytest.mark.parametrize(
    ("name", "kind"), [("t.xlsx", "workbook"), ("image.png", "an image"), ("t.json", "JSON"), ("t.csv", "empty")]
)
def test_a_file_that_is_no_table_is_told_what_it_is(name, kind):
    with zipfile.ZipFile("t.xlsx", "w") as book:
        book.writestr("xl/workbook.xml", "<workbook/>")
    Path("t.json").write_text('[{"image": "image.png"}]')
    Path("t.csv").touch()
    message = run("batch", name, "-o", "out", status=2).stderr
    assert kind in message and "as CSV" in message and "no header" not in message
