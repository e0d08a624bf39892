"""Large files are read only near the object, with the result of reading them whole."""

import csv
import os
import sys
from pathlib import Path

import convex_geodesic as cg
import numpy as np
import pytest
import SimpleITK as sitk
from distributed import Client

sys.path.append(str(Path(__file__).parents[1] / "program"))
from large_files import FLAT_CLICKS, LARGE, SOLID_CLICKS, blank_slide, damage_tile


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def client():
    with Client(host="127.0.0.1", n_workers=1, threads_per_worker=1, dashboard_address=None) as started:
        yield started


@pytest.mark.parametrize("kind", LARGE)
def test_a_row_is_what_a_session_finds_in_the_whole_file(client, kind):
    path, pixels = LARGE[kind]()
    clicks = SOLID_CLICKS if pixels.shape[0] < 100 else FLAT_CLICKS
    Path("t.csv").write_text(f"image;boundary\n{path};{' '.join(','.join(map(str, click)) for click in clicks)}")
    (row,) = csv.DictReader(cg.run_cohort("t.csv", "out", client, mask_format="nrrd").table.read_text().splitlines())
    whole = cg.Session(path).segment(clicks)
    assert row["status"] == "ok", row["message"]
    assert float(row["intensity_mean"].split()[0]) == pytest.approx(whole.objects[0].intensity[0].mean, rel=1e-6)
    mask = sitk.ReadImage(Path("out", row["mask"]))
    assert np.array_equal(sitk.GetArrayViewFromImage(mask), sitk.GetArrayViewFromImage(whole.mask))
    assert (mask.GetSpacing(), mask.GetOrigin()) == (whole.mask.GetSpacing(), whole.mask.GetOrigin())


def test_a_damaged_tile_is_refused_where_it_is_needed():
    path = blank_slide(6000)
    sound = cg.Session(path).segment(FLAT_CLICKS).table()
    damage_tile(path, 2500, 0)
    assert cg.segment(path, FLAT_CLICKS, threads=3).table() == sound
    damage_tile(path, 1024, 512)
    with pytest.raises(ValueError, match=r"cannot read a\.tif: it cannot be decoded"):
        cg.segment(path, FLAT_CLICKS, threads=3)


def test_an_overlay_never_mixes_two_versions_of_a_file():
    result = cg.segment(blank_slide(6000), FLAT_CLICKS)
    os.utime("a.tif", (0, 0))
    with pytest.raises(ValueError, match="changed or removed after it was opened"):
        result.overlay()


def test_a_smaller_file_may_be_removed_before_its_overlay_is_drawn():
    path, _ = LARGE["tiles"]()
    result = cg.segment(path, FLAT_CLICKS)
    os.remove(path)
    assert result.overlay().any()
