"""Large files are read only near the object, with the result of reading them whole."""

import csv
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from large_files import FLAT_CLICKS, LARGE, damage_tile, packed_twin, scan
from program_support import CLICKS, PROGRAM, read, refused, report, run, write


def flags(clicks):
    return [f"--boundary={','.join(map(str, click))}" for click in clicks]


def findings(path, *arguments):
    found = report(path, "-o", "m.nrrd", "--spacing=1", *arguments)["objects"][0]
    values = [[channel[key] for key in ("mean", "sd", "min", "max", "median")] for channel in found["intensity"]]
    return found["area"], found["volume"], found["support"], values, read("m.nrrd").tobytes()


@pytest.mark.parametrize("kind", LARGE)
def test_the_result_is_that_of_reading_everything(kind):
    path, pixels = LARGE[kind]()
    twin, clicks = packed_twin(pixels)
    assert findings(path, *flags(clicks)) == findings(twin, *flags(clicks))


@pytest.mark.parametrize(
    "clicks", [[(128, 140, 20), (128, 116, 20), (128, 128, 8)], [(140, 128, 20), (116, 128, 20), (128, 128, 8)]]
)
def test_planes_across_the_slices_are_read_alike(clicks):
    path, pixels = LARGE["tiled-stack"]()
    arguments = (*flags(clicks), "--shape=stack")
    assert findings(path, *arguments, "--overlay=a.png") == findings(
        packed_twin(pixels)[0], *arguments, "--overlay=b.png"
    )
    assert np.array_equal(read("a.png"), read("b.png"))


@pytest.mark.parametrize("kind", LARGE)
def test_a_file_that_ends_far_from_the_object_is_refused(kind):
    path, pixels = LARGE[kind]()
    victim = Path("series/40") if kind == "dicom" else Path("a.raw" if "detached" in kind else path)
    os.truncate(victim, victim.stat().st_size - 2000)
    assert "cannot read" in refused(path, "-o", "m.nrrd", *flags(packed_twin(pixels)[1]))


def test_a_damaged_tile_is_refused_where_it_is_needed():
    path, _ = LARGE["tiles"]()
    sound = findings(path, *flags(FLAT_CLICKS))
    damage_tile(path, 0, 0)
    assert findings(path, *flags(FLAT_CLICKS)) == sound
    damage_tile(path, 1024, 512)
    assert "cannot read a.tif: it is cut short or damaged" in refused(path, "-o", "m.nrrd", *flags(FLAT_CLICKS))


def test_a_crash_in_a_tile_costs_the_rows_of_its_file(monkeypatch):
    if "libtiff" not in subprocess.run(["ldd", PROGRAM], capture_output=True, text=True, check=True).stdout:
        pytest.skip("the program has a libtiff of its own")
    path, _ = LARGE["tiled-stack"]()
    write(scan(), "sound.nrrd")
    Path("crash.c").write_text("#include <stdlib.h>\nvoid TIFFReadEncodedTile(void) { abort(); }")
    subprocess.run(["cc", "-shared", "-fPIC", "crash.c", "-o", "crash.so"], check=True)
    monkeypatch.setenv("LD_PRELOAD", str(Path("crash.so").resolve()))
    assert "a decoder crashed" in refused(path, "-o", "m.nrrd", *(f"{click},20" for click in CLICKS))
    Path("t.csv").write_text("image;inside\n" + f"{path};128,128,20\nsound.nrrd;128,128,20\n" * 2)
    run("batch", "t.csv", "-o", "out", "--threads=3", status=1)
    rows = list(csv.DictReader(Path("out/measurements.csv").read_text().splitlines()))
    assert [row["status"] for row in rows] == ["failed", "ok"] * 2
    assert "cannot read a.tif: a decoder crashed" in rows[0]["message"]
