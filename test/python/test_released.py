"""Cohorts that another run left, in an earlier release or by the other of the program and the package, are resumed."""

import csv
import os
import shutil
import warnings
from pathlib import Path

import convex_geodesic as cg
import pytest
from distributed import Client

# A record's fingerprint holds its image's time, which version control does not keep.
WRITTEN = 1_700_000_000


@pytest.fixture
def table(tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "released/cohort", tmp_path, dirs_exist_ok=True)
    for image in ("flat.png", "stack.nrrd"):
        os.utime(tmp_path / image, (WRITTEN, WRITTEN))
    return tmp_path / "cohort.csv"


@pytest.fixture(scope="module")
def client():
    with Client(host="127.0.0.1", processes=False, protocol="tcp", n_workers=1, dashboard_address=None) as started:
        yield started


def state_of(folder):
    with open(folder / "measurements.csv", newline="") as file:
        return list(csv.DictReader(file)), {mask.name: mask.stat().st_mtime_ns for mask in folder.glob("masks/*")}


@pytest.mark.parametrize(("writer", "resumer"), [("program", "program"), ("program", "python"), ("python", "python")])
def test_a_released_cohort_is_resumed_whole(writer, resumer, table, program, client):
    folder = table.parent / writer
    rows, masks = state_of(folder)
    (folder / "measurements.csv").unlink()
    program("batch", table, "-o", folder) if resumer == "program" else cg.run_cohort(table, folder, client)
    resumed, kept = state_of(folder)
    assert len(masks) == 2 and kept == masks
    assert [{column: new[column] for column in old} for old, new in zip(rows, resumed, strict=True)] == rows


def test_the_program_and_the_package_resume_each_other(table, program, client):
    first, second = table.parent / "a", table.parent / "b"
    flags = ["--model=dubins", "--radius=4", "--iterations=3", "--format=nrrd", "--mesh=stl"]
    options = {"model": "dubins", "radius": 4, "iterations": 3, "mask_format": "nrrd", "mesh_format": "stl"}
    program("batch", table, "-o", first, *flags)
    assert cg.run_cohort(table, first, client, **options).resumed == 2
    cg.run_cohort(table, second, client, **options)
    before = state_of(second)
    program("batch", table, "-o", second, *flags)
    assert state_of(second) == before
    assert cg.run_cohort(table, first, client, **options | {"radius": 5}).resumed == 0


@pytest.fixture
def second_table(tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "released/5f8ed57/cohort", tmp_path, dirs_exist_ok=True)
    for image in ("flat.png", "stack.nrrd"):
        os.utime(tmp_path / image, (WRITTEN, WRITTEN))
    return tmp_path / "cohort.csv"


@pytest.mark.parametrize("resumer", ["program", "python"])
def test_rows_of_another_version_are_kept_named_and_redone_on_request(resumer, second_table, program, client):
    folder = second_table.parent / "program"

    def resume(redo=False):
        if resumer == "program":
            flags = ["--model=dubins", "--iterations=4", "--mesh=stl", "--contour=csv", *["--redo"] * redo]
            return program("batch", second_table, "-o", folder, *flags, stream="stderr")
        with warnings.catch_warnings(record=True, action="always") as caught:
            options = {"model": "dubins", "iterations": 4, "mesh_format": "stl", "contour_format": "csv"}
            cg.run_cohort(second_table, folder, client, redo=redo, **options)
        return " ".join(str(warning.message) for warning in caught)

    rows, masks = state_of(folder)
    second_table.write_text(second_table.read_text() + 'new,flat.png,,"24,20",,,,P4\n')
    assert "mixed versions" in resume()
    resumed, kept = state_of(folder)
    assert len(masks) == 4 and masks.items() < kept.items()
    assert [{column: new[column] for column in old} for old, new in zip(rows, resumed[:4], strict=True)] == rows
    assert [row["software_version"] for row in resumed] == ["1.0.0+5f8ed57"] * 4 + [cg.__version__]
    assert [row["patient"] for row in resumed] == ["P1", "P1", "P2", "P3", "P4"]

    assert "by version" not in resume(redo=True)
    redone, newer = state_of(folder)
    assert {row["software_version"] for row in redone} == {cg.__version__}
    assert {name for name in newer if newer[name] == kept[name]} == {"new.nii.gz"}
