"""A result names its version and its request, and the request repeats it."""

import json
import re
from pathlib import Path

import numpy as np
import pydicom
import pytest
from program_support import CLICKS, ROOT, picture, read, refused, report, run, truth, write, write_slice

VERSION = re.search(r'Version = "(.+)"', (ROOT / "src/core/base/cvgVersion.h").read_text())[1]


def described(*arguments):
    return report(*arguments, "-o", "again.nrrd")


def store(*arguments):
    run("segment", *arguments, "-o", "first.nrrd", "--report", "first.json")
    return json.loads(Path("first.json").read_text())


def test_the_version_is_in_the_report_and_in_dicom():
    assert run("--version").stdout.split()[-1] == described("image.png", *CLICKS)["software_version"] == VERSION
    write_slice("a", 0, picture(), StudyInstanceUID="1.2.4", FrameOfReferenceUID="1.2.5")
    run("segment", "series", *CLICKS, "-o", "a.seg.dcm", "--contour", "a.rtstruct.dcm")
    assert [pydicom.dcmread(name).SoftwareVersions for name in ("a.seg.dcm", "a.rtstruct.dcm")] == [VERSION] * 2


@pytest.mark.parametrize(
    "marks",
    [
        [*CLICKS, "--model=dubins", "--spacing=0.5,2", "--tolerance=1"],
        ["--inside=40,30", "--size=35", "--without=sectors"],
        ["--initial=rough.png"],
        ["--probability=map.nrrd"],
    ],
)
def test_a_report_repeats_its_result(marks):
    write(np.roll(truth(), 2, axis=0).astype(np.uint8), "rough.png")
    write(truth().astype(np.float32) * 0.8 + 0.1, "map.nrrd")
    first = store("image.png", *marks)
    Path("rough.png").unlink()
    again = described("image.png", "--request=first.json")
    np.testing.assert_array_equal(read("again.nrrd"), read("first.nrrd"))
    assert (again["request"], again["area"], again["units"]) == (first["request"], first["area"], first["units"])


def test_typed_options_and_marks_go_on_top_of_a_request():
    store("image.png", *CLICKS[:3], "--model=dubins", "--iterations=2")
    changed = described("image.png", "--request=first.json", CLICKS[3], "--model=elastica")
    assert changed["request"] == described("image.png", *CLICKS, "--iterations=2")["request"]


def test_another_version_or_image_or_map_is_warned_of():
    write(truth().astype(np.float32), "map.nrrd")
    first = store("image.png", "--probability=map.nrrd")
    assert not described("image.png", "--request=first.json")["warnings"]
    Path("old.json").write_text(json.dumps(first | {"software_version": "0.9.0"}))
    assert "0.9.0" in " ".join(described("image.png", "--request=old.json")["warnings"])
    write(np.roll(truth(), 1, axis=0).astype(np.float32), "map.nrrd")
    assert "probability map is not" in " ".join(described("image.png", "--request=first.json")["warnings"])
    store("image.png", *CLICKS)
    assert "another size" in " ".join(described(write(picture()[:60], "cut.png"), "--request=first.json")["warnings"])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda stored: stored.pop("request"), "holds none"),
        (lambda stored: stored["request"]["options"].update(smoothness=3), "smoothness"),
        (lambda stored: stored["request"]["options"].update(model="snake"), "elastica"),
    ],
)
def test_a_request_that_cannot_be_repeated_is_refused(change, cause):
    stored = store("image.png", *CLICKS)
    change(stored)
    Path("bad.json").write_text(json.dumps(stored))
    assert cause in refused("image.png", "--request=bad.json", "-o", "out.png")
