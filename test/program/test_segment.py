"""The options, outputs and exit statuses of `segment`."""

import json
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from PIL import Image
from program_support import (
    CLICKS,
    POINTS,
    assert_same_grid,
    jaccard,
    oblique_volume,
    picture,
    read,
    refused,
    report,
    run,
    truth,
    write,
)


def test_help_has_an_example():
    for command in ([], ["segment"], ["batch"], ["view"]):
        assert "Example" in run(*command, "--help").stdout


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--model=dubins"],
        ["--model=reeds-shepp"],
        ["--cost=paper"],
        ["--device=auto"],
        ["--model=randers"],
        ["--no-convexity", "--iterations=1"],
        ["--without=stretch"],
    ],
)
def test_writes_every_output(options):
    found = report("image.png", "-o", "mask.png", *CLICKS, "--contour", "c.csv", "--overlay", "o.png", *options)
    assert jaccard(read("mask.png"), truth()) > 0.95
    assert (found["units"], found["volume"], found["warnings"]) == ("pixels", None, [])
    assert found["area"] == pytest.approx(truth().sum(), rel=0.04)
    assert found["diameters"] == pytest.approx({"longest": 40, "shortest": 30}, abs=1.2)
    assert Path("c.csv").read_text().startswith("x,y\n")
    x, y = np.loadtxt("c.csv", delimiter=",", skiprows=1).T
    assert (x[0], y[0]) != (x[-1], y[-1])
    assert np.sum(x * np.roll(y, -1) - y * np.roll(x, -1)) / 2 == pytest.approx(found["area"])
    assert (np.asarray(Image.open("o.png")) == (0, 230, 118)).all(axis=2).sum() > 500


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        ([], "no boundary or inside points"),
        (["--boundary", "612,40"], "(612, 40), as a pixel index, is outside the 80 x 64 image"),
        (["--inside", "-3,4"], "(-3, 4)"),
        (["--inside", "4;5"], "is not a point"),
        (["--inside", "nan,5"], "is not a point"),
        (["--boundary=5,5"] * 3, "all at"),
        (["--boundary=5,5", "--boundary=9,9", "--boundary=20,20"], "one line"),
        ([*CLICKS, "--model", "snake"], "choose elastica"),
        ([*CLICKS, "--slices", "3"], "FIRST:LAST"),
        ([*CLICKS, "--bogus"], "--help"),
        ([*CLICKS, "--contour", "c.txt"], ".csv, .mrk.json or .vtp"),
        ([*CLICKS, "--overlay", "image.png"], "replace an input"),
        ([*CLICKS, "--overlay", "mask.png"], "two outputs"),
        ([*CLICKS, "--report", "no/such.json"], "folder that exists"),
        ([*CLICKS, "--radius=-1"], "curvature radius"),
        (["--object=0", *CLICKS], "give 1 to 65535"),
        (["--points", "none.csv"], "cannot read none.csv"),
    ],
)
def test_bad_input_changes_nothing(arguments, phrase):
    Path("mask.png").write_text("an earlier result")
    assert phrase in refused("image.png", "-o", "mask.png", *arguments)


def test_no_contour_is_status_1():
    assert "no closed contour" in refused(
        "image.png", "-o", "m.png", *CLICKS, "--model=dubins", "--radius=900", status=1
    )


@pytest.mark.parametrize("mask", ["m.png", "m.nii", "m.nii.gz", "m.nrrd", "m.mha", "m.mhd", "m.tif"])
def test_a_failed_write_leaves_earlier_outputs(mask):
    run("segment", "image.png", "-o", mask, "--inside=40,30")
    assert jaccard(read(mask), truth()) > 0.97
    assert "cannot write" in refused("image.png", "-o", mask, *CLICKS, status=1, limits=["--fsize=90"])


def test_a_blank_image_warns():
    assert "no support" in report(write(picture() * 0, "blank.png"), "-o", "m.png", *CLICKS)["warnings"][0]


@pytest.mark.parametrize("mask", ["m.nii.gz", "m.nrrd", "m.mha", "m.seg.nrrd"])
@pytest.mark.parametrize(("space", "sign"), [("lps", (1, 1, 1)), ("ras", (-1, -1, 1))])
def test_volume_in_physical_space(mask, space, sign):
    volume = oblique_volume()
    sitk.WriteImage(volume, "volume.nrrd")
    points = [np.multiply(volume.TransformIndexToPhysicalPoint((x, y, 2)), sign) for x, y in POINTS]
    clicks = [word for point in points for word in ("--boundary", ",".join(map(str, point)))]
    found = report("volume.nrrd", "-o", mask, "--space", space, *clicks, "--contour", "c.csv")
    assert_same_grid(sitk.ReadImage(mask), volume)
    assert jaccard(read(mask), sitk.GetArrayFromImage(volume) > 150) > 0.96
    assert [contour["slice"] for contour in found["objects"][0]["contours"]] == [1, 2, 3]
    assert (found["volume"], found["volume_units"]) == (pytest.approx(3 * truth().sum() * 1.6e-3, rel=0.03), "mL")
    for vertex in np.loadtxt("c.csv", delimiter=",", skiprows=1):
        x, y, _ = volume.TransformPhysicalPointToContinuousIndex(vertex * sign)
        assert np.hypot((x - 40) / 20, (y - 30) / 15) == pytest.approx(1, abs=0.05)


def test_markups_round_trip_and_vtp():
    sitk.WriteImage(oblique_volume(), "v.nrrd")
    first = ["v.nrrd", "--slices=2:2", "--object", '1:a "b" <c>', *(f"{click},2" for click in CLICKS)]
    run("segment", *first, "-o", "a.nrrd", "--contour", "c.mrk.json")
    assert json.loads(Path("c.mrk.json").read_text())["markups"][0]["name"] == 'a "b" <c>'
    run("segment", "v.nrrd", "--slices=2:2", "-o", "b.nrrd", "--markups", "c.mrk.json", "--contour", "c.vtp")
    assert jaccard(read("a.nrrd"), read("b.nrrd")) > 0.98
    assert 'NumberOfLines="1"' in Path("c.vtp").read_text()


def test_formats_that_lose_the_geometry():
    sitk.WriteImage(oblique_volume(), "v.nrrd")
    assert "cannot hold the image's spacing" in report("v.nrrd", "-o", "m.tif", "--inside=40,30,2")["warnings"][-1]
    assert "cannot hold 3 dimensions" in refused("v.nrrd", "-o", "m.png", "--inside=40,30,2")
    assert "JPEG" in refused("image.png", "-o", "m.jpg", *CLICKS)
    assert "needs X,Y,Z" in refused("v.nrrd", "-o", "m.nrrd", *CLICKS)


def test_many_objects_from_options_or_a_table():
    write(np.hstack([picture(), picture()]), "two.png")
    found = report("two.png", "-o", "a.png", "--object=300:=cell", *CLICKS, "--object=2", "--inside=120,30")
    assert [(o["label"], o["name"]) for o in found["objects"]] == [(300, "=cell"), (2, "")]
    assert jaccard(read("a.png")[:, :80] == 300, truth()) > 0.97
    assert jaccard(read("a.png")[:, 80:] == 2, truth()) > 0.97
    rows = "".join(f"{x};{y},0;;300\r\n" for x, y in POINTS)
    Path("p.csv").write_text(f"My clicks\r\nX;Y;Kind;Label\r\n{rows}120;30;inside;2\r\n", encoding="utf-16")
    run("segment", "two.png", "-o", "b.png", "--points", "p.csv")
    assert (read("a.png") == read("b.png")).all()


def test_a_guessed_code_page_is_named():
    Path("p.csv").write_text("x,y,kind,name\n40,30,inside,Läsion\n", encoding="cp1252")
    found = report("image.png", "-o", "m.png", "--points", "p.csv")
    assert found["name"] == "Läsion" and "Windows-1252" in found["warnings"][0]


def test_time_in_three_and_four_dimensions():
    frames = np.stack([np.roll(picture(), 2 * t, axis=1) for t in range(4)])
    found = report(write(frames, "loop.nrrd"), "-o", "m.nrrd", "--time", "--inside=40,30,0", "--overlay=o.png")
    assert (found["volume"], len(found["objects"][0]["contours"])) == (None, 4)
    series = np.stack([frames] * 3, axis=1)
    found = report(write(series, "series.nii.gz"), "-o", "m.nii.gz", "--inside=42,30,1,1")
    assert jaccard(read("m.nii.gz"), series > 150) > 0.96
    assert found["objects"][0]["volume_by_frame"] == pytest.approx([3e-3 * truth().sum()] * 4, rel=0.03)


def scribbles():
    labels = np.zeros((64, 80), np.uint8)
    labels[28:33, 30:50], labels[2:6] = 1, 2
    return labels


@pytest.mark.parametrize("form", ["labels", "mask", "painted", "palette"])
def test_scribbles_in_every_form(form):
    painted = np.dstack([picture()] * 3)
    painted[scribbles() == 1], painted[scribbles() == 2] = (0, 0, 255), (255, 0, 0)
    image = Image.fromarray({"mask": scribbles() == 1, "painted": painted}.get(form, scribbles()))
    if form == "palette":
        image.putpalette([0, 0, 0, 255, 255, 207, 219, 0, 0])
    image.save("s.png")
    run("segment", "image.png", "-o", "m.png", "--scribbles", "s.png")
    assert jaccard(read("m.png"), truth()) > 0.97


def test_scribbles_must_share_the_grid():
    volume = oblique_volume()
    sitk.WriteImage(volume, "v.nrrd")
    labels = np.stack([scribbles() * (z == 2) for z in range(5)])
    run("segment", "v.nrrd", "-o", "m.nrrd", "--scribbles", write(labels, "single-precision.nii", volume))
    assert jaccard(read("m.nrrd")[2], truth()) > 0.97
    volume.SetOrigin(volume.TransformIndexToPhysicalPoint((1, 0, 0)))
    assert refused("v.nrrd", "-o", "m.nrrd", "--scribbles", write(labels, "shifted.nrrd", volume)).count("origin") == 2
    assert "neither" in refused("image.png", "-o", "m.png", "--scribbles", "image.png")
    assert "empty" in refused("image.png", "-o", "m.png", "--scribbles", write(scribbles() * 0, "none.png"))


def test_the_mask_may_be_left_out_beside_another_output():
    assert "--output is required" in refused("image.png", *CLICKS)
    assert report("image.png", *CLICKS)["area"] > 0
    run("segment", "image.png", "--contour=c.csv", *CLICKS)
    assert sorted(path.name for path in Path().iterdir()) == ["c.csv", "image.png"]


def test_auto_says_once_why_it_does_without_cuda(monkeypatch):
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", "")
    assert "CUDA" not in run("segment", "image.png", "--report=-", "--device=auto", *CLICKS).stderr
    said = run(
        "segment", "image.png", "--report=-", "--device=auto", "--no-convexity", "--iterations=2", *CLICKS
    ).stderr
    assert said.count("the device auto left work to the CPU") == 1
    assert "no CUDA device can be used" in said or "no CUDA support" in said
