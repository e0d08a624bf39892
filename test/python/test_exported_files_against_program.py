"""Python describes each exported file as the program does."""

import csv
import dataclasses
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import convex_geodesic as cg
import numpy as np
import pytest
import SimpleITK as sitk
from distributed import Client
from PIL import Image

sys.path.append(str(Path(__file__).parents[1] / "program"))
from exported_files import EXPORTS, last_of, placed_nrrd, solid, solid_truth
from microscope_files import MICROSCOPES
from program_support import POINTS, jaccard, picture, truth
from stored_values import VALUES, click, statistics


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", EXPORTS | MICROSCOPES)
def test_the_report_and_the_mask_agree(name, program):
    export = (EXPORTS | MICROSCOPES)[name]()
    expected = json.loads(program("segment", export.path, *export.clicks, "-o", "m.nrrd", "--report=-"))
    result = cg.segment(export.path, export.points)
    assert (result.units, result.volume_units) == (expected["units"], expected["volume_units"])
    assert list(result.warnings) == expected["warnings"]
    assert (result.measurements.area, result.volume) == pytest.approx((expected["area"], expected["volume"]))
    for ours, theirs in zip(result.intensity, expected["intensity"], strict=True):
        assert dataclasses.asdict(ours) == pytest.approx({"units": ""} | theirs)
    mask = sitk.ReadImage("m.nrrd")
    assert np.array_equal(sitk.GetArrayFromImage(result.mask), sitk.GetArrayFromImage(mask))
    for getter in (sitk.Image.GetSpacing, sitk.Image.GetOrigin, sitk.Image.GetDirection):
        assert getter(result.mask) == pytest.approx(getter(mask), abs=1e-6)


@pytest.mark.parametrize("name", VALUES)
def test_stored_values_are_mapped(name):
    path, values, units = VALUES[name]()
    result = cg.segment(path, inside=click(values))
    (found,) = result.intensity
    expected = statistics(values, sitk.GetArrayFromImage(result.mask))
    assert [found.mean, found.min, found.max, found.median] == pytest.approx(expected, rel=1e-3)
    assert found.units == units


def test_cohorts_agree_in_channels_units_and_files(program):
    exports = [EXPORTS[name]() for name in ("ome-stack", "nifti-two-forms", "nrrd-microns")]
    rows = [f"{i};{export.path};40,30,6;{'GFP' * (i == 0)}" for i, export in enumerate(exports)]
    Path("t.csv").write_text("\n".join(["id;image;inside;channel", *rows]))
    with Client(processes=False, n_workers=1, dashboard_address=None) as client:
        cg.run_cohort("t.csv", "python", client, mask_format="nii", contour_format="zip")
        with pytest.raises(ValueError, match="run the program"):
            cg.run_cohort("t.csv", "other", client, contour_format="rtstruct.dcm")
    program("batch", "t.csv", "-o", "program", "--format=nii", "--contour=zip")
    ours, theirs = (
        list(csv.DictReader(Path(by, "measurements.csv").read_text().splitlines())) for by in ("python", "program")
    )
    assert ours == theirs
    for name in (row[column] for row in ours for column in ("mask", "contour")):
        assert Path("python", name).read_bytes() == Path("program", name).read_bytes()


def test_an_object_in_an_arrays_fourth_channel_is_found():
    for channels in (None, 3, [0, 3]):
        result = cg.segment(last_of(4), inside=(40, 30), channels=channels)
        assert jaccard(result.mask, truth()) > 0.95
        assert result.intensity[3].max == picture().max()
    with pytest.raises(ValueError, match="no channel"):
        cg.segment(last_of(4), POINTS, channels="DAPI")


def test_a_palette_images_labels_are_its_indices():
    labels = Image.fromarray(np.uint8(5 * truth()))
    labels.putpalette([200, 10, 10] * 5 + [0, 0, 0])
    labels.save("labels.png")
    result = cg.segment(picture(), initial="labels.png")
    assert [entry.label for entry in result.objects] == [5]
    assert jaccard(result.mask, truth()) > 0.95


@pytest.mark.skipif(not shutil.which("localedef"), reason="needs the GNU C library")
def test_a_locale_with_a_decimal_comma_changes_no_spacing():
    Path("comma.txt").write_text('LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n')
    subprocess.run(["localedef", "-c", "-i", "./comma.txt", "./comma"], capture_output=True, check=False)
    code = f"""
import locale, convex_geodesic as cg
locale.setlocale(locale.LC_NUMERIC, "comma")
print(*cg.segment({placed_nrrd("a.nrrd", solid())!r}, inside=(40, 30, 6)).mask.GetSpacing(), locale.str(1.5))
"""
    printed = subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"LOCPATH": str(Path.cwd())})
    assert printed.split() == [b"0.8", b"0.8", b"2.5", b"1,5"]


def test_a_mask_in_memory_is_placed_by_its_coordinates():
    labels = sitk.ReadImage(placed_nrrd("labels.nrrd", np.uint8(4 * solid_truth())))[::-2, 8:, :]
    result = cg.segment(placed_nrrd("a.nrrd", solid()), initial=labels)
    assert result.label == 4 and jaccard(sitk.GetArrayFromImage(result.mask), solid_truth()) > 0.92
