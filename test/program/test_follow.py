"""A lesion from one visit to the next."""

import json
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from program_support import assert_same_grid, read, run
from scipy.spatial.transform import Rotation
from visit_files import VESSELS, Scan, dicom_visit, grown, visits

FIRST = Scan()
SAGITTAL = np.array([[0, 0, -1], [1, 0, 0], [0, 1, 0]], float)


def later(scan, *more, first=FIRST):
    return visits(first.write("first.nrrd"), scan.write("later.nrrd"), *first.marks(), *more)[1]


def centre_of(mask):
    return np.argwhere(read(mask)).mean(axis=0)[::-1]


@pytest.mark.parametrize(("ratio", "verdict"), [(1, "unchanged"), (2, "grown"), (0.5, "shrunk"), (1.22, "unclear")])
def test_the_ratio_lies_in_its_interval(ratio, verdict):
    scan = grown(ratio, gain=3)
    first, second = visits(FIRST.write("first.nrrd"), scan.write("later.nrrd"), *FIRST.marks(), "--days=10,100")
    change = second["change"]
    low, high = change["volume_ratio_interval"]
    assert change["volume_ratio"] == pytest.approx(ratio, rel=0.04)
    assert low < ratio < high < 1.35 * low
    assert (change["verdict"], second["doubtful"], second["objects"][0]["change"]) == (verdict, False, change)
    assert change["doubling_days"] == pytest.approx(90 / np.log2(change["volume_ratio"]))
    assert second["volume"] == pytest.approx(first["volume"] * change["volume_ratio"])
    assert second.keys() - first.keys() == {"change", "target_response"}
    assert_same_grid(sitk.ReadImage("out/visit-2.nii.gz"), scan.image())
    assert read("out/visit-2.nii.gz").sum() * np.prod(scan.spacing) / 1000 == pytest.approx(second["volume"], rel=0.1)
    assert centre_of("out/visit-2.nii.gz") == pytest.approx(scan.index((0, 0, 0)), abs=0.5)


@pytest.mark.parametrize(
    "axes", [SAGITTAL, Rotation.from_rotvec([0.3, 0.2, 0.4]).as_matrix()], ids=["sagittal", "oblique"]
)
def test_recist_stays_in_the_first_scans_slices(axes):
    first, second = visits(FIRST.write("a.nrrd"), grown(1, axes=axes).write("b.nrrd"), *FIRST.marks())
    assert second["change"]["verdict"] == "unchanged"
    for name in ("long_axis", "short_axis"):
        assert second["recist"][name]["length"] == pytest.approx(first["recist"][name]["length"], rel=0.04)
        assert np.ptp(np.array(second["recist"][name]["ends_lps"])[:, 2]) < 1


def test_a_sagittal_first_scan_is_measured_in_its_own_slices():
    first = Scan(axes=SAGITTAL)
    marks = [first.flag("boundary", p) for p in [(1, 5.9, 0), (1, 0, 4.8), (1, -5.9, 0), (1, 0, -4.8)]]
    found = visits(first.write("a.nrrd"), grown(1).write("b.nrrd"), *marks)
    assert [visit["recist_sum"] for visit in found] == pytest.approx([12, 12], rel=0.07)


LATTICE = [((x, y, 0), 5) for x in (-44, -21, 0, 25, 47) for y in (-24, 0, 27)]


def test_it_is_found_among_others_like_it():
    first = Scan([LATTICE[7], *LATTICE[:7], *LATTICE[8:]], (120, 90, 20))
    scan = Scan([((0, 0, 0), 6.3), *first.lesions[1:]], (110, 100, 24), middle=(22, 3, 5), seed=1)
    found = later(scan, first=first)
    assert found["change"]["volume_ratio"] == pytest.approx(2, rel=0.05)
    assert centre_of("out/visit-2.nii.gz") == pytest.approx(scan.index((0, 0, 0)), abs=0.5)

    scan.lesions = first.lesions[1:]
    assert later(scan, first=first)["change"]["verdict"] == "gone"


@pytest.mark.parametrize("vessels", [VESSELS, []], ids=["among vessels", "alone"])
def test_empty_tissue_is_not_measured(vessels):
    found = later(grown(0, vessels=vessels), first=Scan(vessels=vessels))
    assert found["change"] | {"volume_ratio": 0, "verdict": "gone", "doubling_days": None} == found["change"]
    assert (found["volume"], found["recist_sum"], found["target_response"], found["area"]) == (0, 0, "CR", None)
    assert found["doubtful"] and "gone" in found["warnings"][0]
    assert not read("out/visit-2.nii.gz").any()
    if vessels:
        place = found["warnings"][0].split("(")[1].split(")")[0].split(",")
        assert np.double(place) == pytest.approx(grown(0).index((0, 0, 0)), abs=2.5)


@pytest.mark.parametrize("height", [31, 36, 45])
def test_what_is_out_of_view_is_not_gone(height):
    found = later(grown(1, middle=(0, 0, height)))
    assert (found["change"]["verdict"], found["volume"], found["target_response"]) == ("unclear", None, "NE")
    assert "out of view" in found["warnings"][0]


def test_a_cut_lesion_has_no_verdict():
    found = later(grown(1, middle=(0, 0, 27.5)))
    assert (found["change"]["finding"], found["change"]["verdict"], found["target_response"]) == (
        "cut",
        "unclear",
        "NE",
    )


def test_two_that_merge_say_so():
    first = Scan([((0, -7.5, 0), 5), ((0, 7.5, 0), 5)], vessels=[])
    scan = Scan([(centre, 8.5) for centre, _ in first.lesions], vessels=[], seed=1)
    found = later(scan, "--object=2", *first.marks(1), first=first)
    assert [(entry["change"]["finding"], entry["doubtful"]) for entry in found["objects"]] == [("merged", True)] * 2


TWINS = Scan([((-25, 0, 0), 6), ((25, 0, 0), 7.5)], (110, 50, 24), vessels=[], seed=2)


def test_a_click_settles_which_one_it_is():
    alone = Scan(size=(36, 36, 18), vessels=[])
    assert later(TWINS, first=alone)["change"]["finding"] == "ambiguous"
    for (centre, _), ratio in zip(TWINS.lesions, (1, 1.95), strict=True):
        found = later(TWINS, "--visit=2", TWINS.flag("inside", centre), first=alone)
        assert (found["change"]["volume_ratio"], found["doubtful"]) == (pytest.approx(ratio, rel=0.04), False)


@pytest.mark.parametrize("seed", range(3, 9))
def test_a_clicked_twin_is_matched_whatever_the_noise(seed):
    twins = replace(TWINS, seed=seed)
    found = later(twins, "--visit=2", twins.flag("inside", (25, 0, 0)), first=Scan(size=(36, 36, 18), vessels=[]))
    assert (found["change"]["volume_ratio"], found["warnings"]) == (pytest.approx(1.95, rel=0.02), [])


def test_a_boundary_point_bends_that_visit_alone():
    scan = grown(1)
    files = FIRST.write("first.nrrd"), scan.write("later.nrrd"), "later.nrrd", *FIRST.marks()
    run("follow", *files, "--visit=2", scan.flag("boundary", (0, -8.5, 0)), "-o", "out", "--report=r.json")
    report = json.loads(Path("r.json").read_text())
    corrected, plain = (visit["change"]["volume_ratio"] for visit in report["visits"][1:])
    assert 1.02 * plain < corrected < 1.3 * plain
    x, y, z = np.round(scan.index((0, -7.6, 0))).astype(int)
    assert (read("out/visit-2.nii.gz")[z, y, x], read("out/visit-3.nii.gz")[z, y, x]) == (1, 0)
    assert [visit["volume"] for visit in visits(*files[:3], "--request=r.json")] == [
        v["volume"] for v in report["visits"]
    ]


def test_an_outline_of_what_has_changed_its_look_is_segmented():
    scan = grown(2, gain=-1, vessels=[])
    found = later(scan, "--visit=2", *scan.marks(), first=Scan(vessels=[]))
    low, high = found["change"]["volume_ratio_interval"]
    assert 1 < low < 2 < high and high / low > 1.5
    assert "outlined from this visit's marks" in found["warnings"][-1]


PRONE = sitk.Euler3DTransform((27.5, 27.5, 27), 0.3, -0.4, 2.5, (42, -9, -2))
ELASTIX = """(Transform "{}")\n(NumberOfParameters {})\n(TransformParameters {})
(InitialTransformParametersFileName "{}")
(HowToCombineTransforms "Compose")\n(FixedImageDimension 3)\n(MovingImageDimension 3)\n(Size 1 1 1)\n(Index 0 0 0)
(Spacing 1 1 1)\n(Origin 0 0 0)\n(CenterOfRotationPoint 27.5 27.5 27) // mm\n"""


def elastix(name, kind, parameters, initial="NoInitialTransform", more=""):
    Path(name).write_text(ELASTIX.format(kind, len(parameters), " ".join(map(str, parameters)), initial) + more)
    return name


def spline():
    moves = np.repeat([40.0, -8, 0], 216) + np.tile(np.repeat(np.arange(6) - 2.5, 36), 3)
    grid = "(GridSize 6 6 6)\n(GridIndex 0 0 0)\n(GridSpacing 30 30 30)\n(GridOrigin -50 -50 -50)\n"
    turn = elastix("turn.txt", "EulerTransform", [*PRONE.GetParameters()[:3], 0, 0, 0])
    return elastix("t.txt", "BSplineTransform", moves, turn, grid + "(GridDirection 1 0 0 0 1 0 0 0 1)\n")


def of_itk(name):
    sitk.WriteTransform(sitk.CompositeTransform([PRONE]) if name == "t.h5" else PRONE, name)
    return name


VERSOR = Rotation.from_matrix(np.reshape(PRONE.GetMatrix(), (3, 3))).as_quat(canonical=True)[:3]
TRANSFORMS = {
    "tfm": lambda: of_itk("t.tfm"),
    "mat": lambda: of_itk("t.mat"),
    "euler": lambda: elastix("t.txt", "EulerTransform", PRONE.GetParameters()),
    "affine": lambda: elastix("t.txt", "AffineTransform", [*PRONE.GetMatrix(), *PRONE.GetTranslation()]),
    "similarity": lambda: elastix("t.txt", "SimilarityTransform", [*VERSOR, *PRONE.GetTranslation(), 1.02]),
    "spline": spline,
}


@pytest.mark.parametrize("kind", TRANSFORMS)
def test_a_transform_leads_to_a_turned_patients_lesion(kind):
    """A copy that is not turned lies where the search alone would go."""
    turned = sitk.Resample(
        grown(2, middle=(0, 0, 0), origin=(-0.85, 0.95, -1.5)).image(),
        (100, 56, 28),
        PRONE.GetInverse(),
        sitk.sitkLinear,
        (0, -10, 0),
        (1, 1, 2),
        defaultPixelValue=150,
    )
    turned[:40, :, :] = FIRST.image()[8:48, :, :]
    sitk.WriteImage(turned, "later.nrrd")
    file = TRANSFORMS[kind]()
    found = visits(FIRST.write("first.nrrd"), "later.nrrd", *FIRST.marks(), "--visit=2", "--transform", file)[1]
    assert (found["change"]["volume_ratio"], found["doubtful"]) == (pytest.approx(2, rel=0.06), False)
    if kind in ("euler", "affine", "spline"):  # those that Debian's elastix has
        Path("points.txt").write_text("point\n1\n27.5 27.5 27\n")
        subprocess.run(["transformix", "-def", "points.txt", "-tp", file, "-out", "."], check=True, capture_output=True)
        place = Path("outputpoints.txt").read_text().split("OutputPoint = [")[1].split()[:3]
        assert turned.TransformContinuousIndexToPhysicalPoint(centre_of("out/visit-2.nii.gz")) == pytest.approx(
            np.double(place), abs=3
        )


def test_the_response_follows_the_lowest_sum_and_the_dates_come_from_dicom():
    sizes = [(8, 7.5), (5, 4.5), (7, 6), (0, 4.5)]
    dates = ["20240102", "20240301", "20240601", "20250102"]
    scans = [
        dicom_visit(n, [(c, r) for c, r in zip([(-2, -8, 0), (4, 15, 0)], radii, strict=True) if r], dates[n])
        for n, radii in enumerate(sizes)
    ]
    first = scans[0][0]
    found = visits(*(folder for _, folder in scans), *first.marks(), "--object=5:node", *first.marks(1), "--node")
    assert [visit["days"] for visit in found] == [0, 59, 151, 366]
    assert [visit["recist_sum"] for visit in found] == pytest.approx([2.5 * a + 2 * b for a, b in sizes], rel=0.08)
    assert [visit["target_response"] for visit in found[1:]] == ["PR", "PD", "CR"]


def test_there_and_back_gives_the_first_volume():
    first, _ = visits(FIRST.write("first.nrrd"), grown(1.7).write("later.nrrd"), *FIRST.marks())
    Path("out/visit-2.nii.gz").rename("mask.nii.gz")
    assert visits("later.nrrd", "first.nrrd", "--mask=mask.nii.gz")[1]["volume"] == pytest.approx(
        first["volume"], rel=0.03
    )


@pytest.mark.parametrize("extension", ["seg.nrrd", "mha"])
def test_without_a_report_it_prints_the_changes(extension):
    scans = FIRST.write("a.nrrd"), grown(2).write("b.nrrd"), grown(0).write("c.nrrd")
    lines = run("follow", *scans, *FIRST.marks(), "-o", "out", "--format", extension, "--review").stdout.splitlines()
    assert lines[1].endswith("grown") and lines[3].endswith("gone; doubtful")
    assert {path.name for path in Path("out").iterdir()} == {"review.html", *(f"visit-{n}.{extension}" for n in "123")}


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ([], "one scan"),
        (["missing.nrrd"], "visit 2: "),
        (["b.nrrd", "image.png"], "visit 3: a lesion is followed from one volume"),
        (["b.nrrd", "--days=0,5,9"], "2 scans and 3 days"),
        (["b.nrrd", "--visit=3", "--inside=1,1,1"], "from 2 to 2"),
        (["b.nrrd", "--visit=2", "--inside=900,1,1"], "outside the"),
        (["b.nrrd", "--visit=2", "--object=4", "--inside=9,9,9"], "none at the first visit"),
        (["b.nrrd", "--visit=2", "--node"], "with the first visit's"),
        (["b.nrrd", "--transform=b.nrrd"], "the transform b.nrrd: it cannot be read"),
        (["b.nrrd", "--report=r.sr.dcm"], "not DICOM"),
        (["b.nrrd", "--report=b.nrrd"], "replace an input"),
    ],
)
def test_bad_input_leaves_nothing(more, cause):
    FIRST.write("a.nrrd"), grown(1).write("b.nrrd")
    before = set(Path().rglob("*"))
    assert (
        cause
        in run(
            "follow",
            "a.nrrd",
            *more[: 2 if "image.png" in more else 1],
            *FIRST.marks(),
            *more[2 if "image.png" in more else 1 :],
            "-o",
            "new/out",
            status=2,
        ).stderr
    )
    assert set(Path().rglob("*")) == before
