"""Cohorts that another run left, in release 1.0.0 or by the other of the program and the package, are resumed."""

import csv
import os
import shutil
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
