"""A table of visits becomes a table of changes."""

import csv
from pathlib import Path

import numpy as np
import pytest
from program_support import read, run
from visit_files import Scan, dicom_visit, grown, visits

FIRST = Scan()


def table(rows, header="subject,lesion,date,image,boundary,node"):
    with open("t.csv", "w", newline="") as file:
        csv.writer(file).writerows([header.split(","), *rows])


def growth(*more, status=0):
    done = run("batch", "t.csv", "-o", "results", "--follow", *more, status=status)
    return list(csv.DictReader(Path("results/growth.csv").read_text().splitlines())), done.stderr


def column(rows, name):
    return [row[name] for row in rows]


@pytest.fixture(autouse=True)
def scans():
    FIRST.write("a.nrrd"), grown(2.5).write("b.nrrd"), grown(0).write("c.nrrd")


def test_rows_in_any_order_give_the_programs_changes():
    table(
        [
            ("P1", "L1", "2024-07-01", "c.nrrd", "", ""),
            ("=P2", "N", "2023-01-01", "a.nrrd", FIRST.cell(), "yes"),
            ("P1", "L1", "2024-01-01", "a.nrrd", FIRST.cell(), "FALSE"),
            ("=P2", "N", "2023-02-01", "a.nrrd", "", ""),
            ("P1", "L1", "2024-03-31", "b.nrrd", "", ""),
        ]
    )
    rows, _ = growth("--mesh=stl", "--contour=csv")
    assert column(rows, "subject") == ["P1"] * 3 + ["'=P2"] * 2
    assert column(rows, "days") == ["0", "90", "182", "0", "31"]
    assert column(rows, "verdict") == ["", "grown", "gone", "", "unchanged"]
    assert column(rows, "target_response") == ["", "PD", "CR", "", "SD"]
    assert rows[3]["recist_sum"] == rows[3]["recist_short_axis"]
    alone = visits("a.nrrd", "b.nrrd", *FIRST.marks(), "--days=0,90")[1]
    for name in ("volume_ratio", "doubling_days"):
        assert float(rows[1][name]) == pytest.approx(alone["change"][name], rel=1e-5)
    assert np.array_equal(read(f"results/{rows[1]['mask']}"), read("out/visit-2.nii.gz"))
    again, said = growth("--mesh=stl", "--contour=csv")
    assert again == rows and "(5 from an earlier run)" in said


def test_correcting_the_first_visit_redoes_the_later_ones_and_keeps_their_results():
    table([("P", "1", 0, "a.nrrd", FIRST.cell(), ""), ("P", "1", 50, "b.nrrd", "", "")])
    before, _ = growth()
    mask = read(f"results/{before[1]['mask']}")
    table([("P", "1", 0, "a.nrrd", FIRST.cell() + " 27.5,27.5,17", ""), ("P", "1", 50, "b.nrrd", "", "")])
    after, said = growth()
    assert "(0 from an earlier run)" in said and float(after[1]["volume"]) > float(before[1]["volume"])
    (kept,) = csv.DictReader(Path("results/earlier/P-1-50.1.csv").read_text().splitlines())
    assert (kept["volume"], kept["volume_ratio"]) == (before[1]["volume"], before[1]["volume_ratio"])
    assert np.array_equal(read(f"results/{kept['mask']}"), mask)


@pytest.mark.parametrize(
    ("dates", "days"),
    [
        (("20240131", "20240301"), "30"),
        (("31/01/2024", "01/03/2024"), "30"),
        (("1/31/2024 10:15", "3/1/2024 9:00 AM"), "30"),
        (("01.02.24", "02.03.24"), "30"),
        (("2024-01-31T10:15:00", "1 Mar 2024"), "30"),
        (("-5", "25"), "30"),
        (("", ""), ""),
    ],
)
def test_dates_as_people_write_them(dates, days):
    table([("P", "", dates[1], "b.nrrd", "", ""), ("P", "", dates[0], "a.nrrd", FIRST.cell(), "")])
    rows, _ = growth()
    assert (rows[1]["days"], rows[1]["target_response"], bool(rows[1]["doubling_days"])) == (days, "PD", bool(days))


def test_without_dates_they_come_from_dicom():
    scan, folder = dicom_visit(0, FIRST.lesions, "20240102")
    table(
        [("P", folder, scan.cell()), ("P", dicom_visit(1, FIRST.lesions, "20240202")[1], "")], "subject,image,boundary"
    )
    assert column(growth()[0], "days") == ["0", "31"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (("P", "1", "03/04/2024", "b.nrrd", "", ""), "day or its month"),
        (("P", "1", "2024-02-30", "b.nrrd", "", ""), "is not one"),
        (("P", "2", "2024-06-01", "b.nrrd", "", ""), "has no marks"),
        (("", "1", "2024-06-01", "b.nrrd", "", ""), "subject cell is empty"),
        (("P", "1", "2024-05-01", "b.nrrd", "", ""), "entered twice"),
        (("P", "1", "2024-06-01", "missing.nrrd", "", ""), "missing.nrrd"),
    ],
)
def test_a_bad_row_costs_only_itself(row, cause):
    table([("P", "1", "2024-01-01", "a.nrrd", FIRST.cell(), ""), ("P", "1", "2024-05-01", "b.nrrd", "", ""), row])
    rows, _ = growth(status=1)
    (failed,) = [row for row in rows if row["status"] == "failed"]
    assert cause in failed["message"]
    assert [(row["verdict"], row["target_response"]) for row in rows if row["verdict"]] == [("grown", "PD")]


def test_a_target_without_a_row_leaves_the_visit_unevaluated():
    two = Scan([((-2, -8, 0), 6), ((4, 15, 0), 5)])
    two.write("a.nrrd")
    table(
        [
            ("P", "1", 0, "a.nrrd", two.cell(), ""),
            ("P", "2", 0, "a.nrrd", two.cell(1), ""),
            ("P", "1", 9, "a.nrrd", "", ""),
        ]
    )
    rows, _ = growth()
    assert (rows[1]["recist_sum"], rows[1]["target_response"]) == ("", "NE")
    assert float(rows[0]["recist_sum"]) == pytest.approx(2.5 * 11, rel=0.06)


def test_a_table_without_subjects_is_refused():
    table([("a.nrrd", FIRST.cell())], "image,boundary")
    assert "no column subject" in run("batch", "t.csv", "-o", "results", "--follow", status=2).stderr
    assert not Path("results").exists()
