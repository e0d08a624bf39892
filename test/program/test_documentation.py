"""The commands in the manual and in --help run, on files of the names that they use."""

import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from program_support import PROGRAM, ROOT, read, run, write, write_slice
from visit_files import dicom_visit

PAGE = (ROOT / "docs/command-line.md").read_text()


def ball(x, y, radius, slices=None):
    rows, columns = np.mgrid[:200, :200]
    disc = (50 + 150 * (np.hypot(columns - x, rows - y) < radius)).astype(np.uint8)
    return np.stack([disc] * slices) if slices else disc


@pytest.fixture(autouse=True)
def named_files():
    write(ball(150, 148, 30), "cell.png")
    write(ball(134, 136, 18, 8), "heart.nii.gz")
    head = sitk.GetImageFromArray(ball(100, 100, 30, 3))
    head.SetOrigin((-104.5, -80, 30))
    sitk.WriteImage(head, "head.nrrd")

    for z in range(11):
        write_slice(str(z), 2 * z, ball(100, 100, 30))
    Path("series").rename("dicom")
    points = [{"position": [5 + 0.5 * x, 10, 7 - 0.8 * y]} for x, y in ((70, 100), (100, 70), (130, 100), (100, 130))]
    Path("clicks.mrk.json").write_text(json.dumps({"markups": [{"controlPoints": points}]}))

    Path("scans").mkdir()
    for folder in (".", "scans"):
        write(ball(40, 50, 34), f"{folder}/a.png")
    write(ball(52, 60, 20), "b.png")
    write(ball(52, 60, 20, 11), "scans/b.nii.gz")
    Path("cohort.csv").write_text(re.search(r"```csv\n(.*?)```", PAGE, re.S)[1])


def shell(script):
    path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
    done = subprocess.run(["sh", "-ec", script], env=os.environ | {"PATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_command_line_page():
    shell("".join(re.findall(r"```sh\n(.*?)```", PAGE, re.S)))
    for mask in ("mask.png", "heart.seg.nrrd", "results/masks/a.nii.gz", "results/masks/b.nii.gz"):
        assert read(mask).any()


@pytest.mark.parametrize("page", ["README.md", "docs/solids.md"])
def test_the_eye_of_the_manual(page):
    Path("examples").symlink_to(ROOT / "examples")
    shell(re.search(r"convex-geodesic segment examples/eyes.nii.gz.*?(?=```)", (ROOT / page).read_text(), re.S)[0])
    assert int(read("eye.nii.gz").sum()) == pytest.approx(6200, rel=0.02)


def test_the_page_on_growth():
    page = (ROOT / "docs/growth.md").read_text()
    for number, month in enumerate(["march", "june", "september"]):
        Path(dicom_visit(number, [((0, 0, 0), 6 + number)], f"20240{3 * number + 3}04")[1]).rename(month)
    Path("visits.csv").write_text(re.search(r"```csv\n(.*?)```", page, re.S)[1])
    shell("".join(re.findall(r"```sh\n(.*?)```", page, re.S)))
    assert Path("results/growth.csv").read_text().count("grown") == 2
    shell(re.search(r"^convex-geodesic follow .*", (ROOT / "README.md").read_text(), re.M)[0])
    assert read("visits/visit-2.nii.gz").any()


def test_every_link_of_the_manual_leads_somewhere():
    for page in (
        ROOT / "README.md",
        *ROOT.glob("docs/*.md"),
        ROOT / "apps/slicer/README.md",
        *ROOT.glob("examples/*.ipynb"),
    ):
        for file, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            if heading:
                titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                assert heading in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles], (page, heading)


def test_the_page_on_annotations():
    for command in re.search(r"```sh\n(.*?)```", (ROOT / "docs/annotations.md").read_text(), re.S)[1].splitlines():
        shell(command)
        assert read("mask.png").astype(bool).sum() == pytest.approx(np.pi * 30**2, rel=0.03)


def test_the_slicer_modules_command():
    shell(re.search(r"^ConvexGeodesicSegmentation .*", (ROOT / "docs/viewer-and-slicer.md").read_text(), re.M)[0])
    assert read("mask.nrrd").any()


@pytest.mark.parametrize(("verb", "output"), [("segment", "mask.nii.gz"), ("batch", "results/measurements.csv")])
def test_the_help(verb, output):
    text = run(verb, "--help").stdout
    if table := re.search(r"holds\n(.*?)\n\n", text, re.S):
        Path("cohort.csv").write_text(table[1])
    shell(re.search(r"Examples?:\n(.*?)\n\n", text, re.S)[1])
    assert Path(output).exists()


def test_the_listed_warnings_are_the_programs():
    table = (ROOT / "docs/annotations.md").read_text().split("## Warnings")[1].split("\n## ")[0]
    phrases = re.findall(r"^\| (.*?) \| (?:yes|no) \|", table, re.M)
    source = re.sub(r'"\s+"', "", "".join(path.read_text() for path in ROOT.glob("src/core/*/*.cxx")))
    assert len(phrases) > 10
    assert [phrase for phrase in phrases if phrase not in source] == []
