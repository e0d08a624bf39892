"""Following and measuring, against the program."""

import csv
import json
import pickle
import sys
from pathlib import Path

import convex_geodesic as cg
import itk
import numpy as np
import pandas
import pytest
import SimpleITK as sitk
from distributed import Client

sys.path.append(str(Path(__file__).parents[1] / "program"))
from visit_files import Scan, grown

FIRST = Scan()
CLICKS = np.round(FIRST.clicks(), 2)


def timeless(report):
    return [visit | {"seconds": 0} for visit in report["visits"]]


def test_it_gives_the_programs_report_and_masks(program, tmp_path):
    scans = [scan.write(tmp_path / f"{n}.nrrd") for n, scan in enumerate([FIRST, grown(2), grown(0)])]
    fractions = []
    result = cg.follow(scans, boundary=CLICKS, days=(0, 90, 200), progress=fractions.append)
    printed = program("follow", *scans, *FIRST.marks(), "--days=0,90,200", "-o", tmp_path, "--report=-")
    assert timeless(result.to_dict()) == timeless(json.loads(printed))
    assert result.to_dict().keys() == json.loads(printed).keys()
    for number, visit in enumerate(pickle.loads(pickle.dumps(result)), 1):
        assert np.array_equal(
            *map(sitk.GetArrayFromImage, (visit.mask, sitk.ReadImage(tmp_path / f"visit-{number}.nii.gz")))
        )
    assert fractions == sorted(fractions) and fractions[-1] == 1

    _, doubled, gone = result.visits
    assert doubled.change.verdict == doubled.change["verdict"] == doubled.verdict == "grown"
    assert (gone.volume, gone.recist, gone.target_response, gone.objects[0].sections) == (0, None, "CR", ())
    assert "grown" in repr(result) and "label 1: gone" in result._repr_html_()
    frame = pandas.DataFrame(result.table())
    assert list(frame.verdict.fillna("")) == ["", "grown", "gone"] and list(frame.visit) == [1, 2, 3]


TWINS = Scan([((-25, 0, 0), 6), ((25, 0, 0), 7.5)], (110, 50, 24), vessels=[], seed=2)
ALONE = Scan(size=(36, 36, 18), vessels=[])
SHIFT = (TWINS.index((25, 0, 0)) - ALONE.index((0, 0, 0))) * (1, 1, 2)


def of_itk():
    transform = itk.TranslationTransform[itk.D, 3].New()
    transform.SetOffset(SHIFT)
    return transform


def in_a_file(folder):
    sitk.WriteTransform(sitk.TranslationTransform(3, SHIFT), folder / "t.tfm")
    return folder / "t.tfm"


@pytest.mark.parametrize(
    "guidance",
    [
        lambda _: {"corrections": {2: cg.Object(inside=[TWINS.index((25, 0, 0))])}},
        lambda _: {"transforms": {2: sitk.TranslationTransform(3, SHIFT)}},
        lambda _: {"transforms": {2: of_itk()}},
        lambda folder: {"transforms": {2: in_a_file(folder)}},
    ],
)
def test_guidance_chooses_between_twins(guidance, tmp_path):
    later = cg.follow([ALONE.values(), TWINS.values()], ALONE.clicks(), spacing=(1, 1, 2), **guidance(tmp_path))[1]
    assert (later.volume_ratio, later.doubtful) == (pytest.approx(1.95, rel=0.04), False)


def test_an_earlier_report_repeats_it():
    scans = [FIRST.image(), grown(1).image()]
    result = cg.follow(
        scans, CLICKS, days=(3, 9), node=True, corrections={2: cg.Object(boundary=[grown(1).index((0, -8, 0))])}
    )
    assert timeless(cg.follow(scans, request=result.to_dict()).to_dict()) == timeless(result.to_dict())
    assert result[0].recist_sum == result[0].recist.short_axis


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"scans": FIRST.image()}, "two or more"),
        ({"scans": [FIRST.image(), np.zeros((9, 9, 9))]}, "visit 2: its lengths are in pixels"),
        ({"days": (0,)}, "2 scans and 1 days"),
        ({"corrections": {1: cg.Object()}}, "from 2 to 2"),
        ({"transforms": {2: sitk.TranslationTransform(2)}}, "2 dimensions"),
        ({"transforms": {2: sitk.ScaleTransform(3, (0, 1, 1))}}, "collapses"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        cg.follow(**{"scans": [FIRST.image()] * 2, "boundary": CLICKS} | arguments)


@pytest.mark.parametrize("value", [0, np.nan])
def test_a_blank_scan_is_not_measured(value):
    later = cg.follow([FIRST.values(), np.full((20, 30, 30), value)], CLICKS, spacing=(1, 1, 2))[1]
    assert (later.doubtful, later.mask.any(), later.verdict) == (True, False, "unclear")


def test_a_mask_is_measured_as_by_the_program(program, tmp_path):
    mask = cg.segment(FIRST.image(), CLICKS).mask
    sitk.WriteImage(mask, tmp_path / "m.nrrd")
    scan = grown(1, origin=(4.15, -3.05, 1.5))
    result = cg.measure(scan.image(), mask, threshold=400)
    printed = json.loads(
        program("measure", scan.write(tmp_path / "a.nrrd"), "--mask", tmp_path / "m.nrrd", "--threshold=400")
    )
    assert result.to_dict()["objects"] == printed["objects"]
    assert result.volume == pytest.approx(sitk.GetArrayViewFromImage(mask).sum() * 2 / 1000)
    assert result.table()[0]["suv_peak"] == result.suv_peak > 400 and "volume" in repr(result)


def test_a_cluster_follows_a_cohort_and_the_program_resumes_it(program, tmp_path):
    frame = pandas.DataFrame({"subject": "P", "date": ["2024-01-01", "2024-03-01"], "boundary": [FIRST.cell(), None]})
    frame["image"] = [FIRST.write(tmp_path / "a.nrrd"), grown(2).write(tmp_path / "b.nrrd")]
    frame.to_csv(tmp_path / "t.csv", index=False)
    with Client(host="127.0.0.1", n_workers=1, threads_per_worker=1, dashboard_address=None) as client:
        assert cg.run_cohort(frame, tmp_path / "out", client, follow=True, review=True).done == 2
    written = [(tmp_path / "out" / name).read_text() for name in ("growth.csv", "review.html")]
    row = list(csv.DictReader(written[0].splitlines()))[1]
    assert (row["days"], row["verdict"], written[1].count("<img")) == ("60", "grown", 2)
    assert "2 from an earlier" in program(
        "batch", tmp_path / "t.csv", "-o", tmp_path / "out", "--follow", "--review", stream="stderr"
    )
    assert [(tmp_path / "out" / name).read_text() for name in ("growth.csv", "review.html")] == written
