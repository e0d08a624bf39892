"""Masks from other tools, and our own, are placed by their coordinates."""

from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from exported_files import placed_nrrd, solid, solid_truth
from other_tools import scan, segmentation, structure_set
from PIL import Image
from program_support import jaccard, picture, read, refused, report, run, truth, write, write_enhanced, write_ultrasound
from scipy import ndimage
from stored_values import edited

OBLIQUE = (0.8, 0.36, 0.48, -0.6, 0.48, 0.64)
CORE = solid_truth() & (np.abs(np.arange(80) - 40) < 8)
QUICK = ("-o", "m.nrrd", "--iterations=1")


def started(*arguments):
    """By label, each object's name and the pixels that it started from; and the warnings."""
    result, found = report(*arguments, *QUICK), {}
    for entry in result["request"]["objects"]:
        rim = np.zeros(read("m.nrrd").shape, bool)
        for piece in entry["initial"]:
            rim[tuple(np.array([point.split(",") for point in piece["rim_index"].split()], int).T[::-1])] = True
        found[entry["label"]] = (entry["name"], ndimage.binary_fill_holes(rim))
    return found, result["warnings"]


def assert_masks(found, expected):
    assert {label: name for label, (name, _) in found.items()} == {label: name for label, (name, _) in expected.items()}
    for label, (_, mask) in expected.items():
        assert np.array_equal(found[label][1], mask)


@pytest.mark.parametrize(("kind", "syntax"), [("BINARY", "1.2"), ("FRACTIONAL", "1.2.5"), ("LABELMAP", "1.2.1")])
def test_each_segment_is_an_object_with_its_name(kind, syntax):
    masks = {"Leber": solid_truth() & ~CORE if kind == "LABELMAP" else solid_truth(), "Kern": CORE}
    path = segmentation(scan(axes=OBLIQUE), masks, kind, transfer_syntax_uid=f"1.2.840.10008.{syntax}")
    assert_masks(started("series", "--initial", path)[0], dict(enumerate(masks.items(), 1)))
    assert_masks(started("series", "--object=7:kern", "--initial", path)[0], {7: ("kern", CORE)})


def test_a_segmentation_with_a_gap_lies_on_another_scan_of_its_frame():
    gapped = solid_truth() & (np.arange(14) != 8)[:, None, None]
    path = segmentation(scan(), {"a": gapped})
    scan("second", pixels=solid().repeat(2, 2), PixelSpacing=[0.8, 0.4])
    assert_masks(started("second", "--initial", path)[0], {1: ("a", np.roll(gapped.repeat(2, 2), -1, 2))})
    scan("third", FrameOfReferenceUID="1.2.6")
    assert "another frame of reference" in refused("third", "--initial", path, *QUICK)
    Path(path).write_bytes(Path(path).read_bytes()[:-40])
    assert "cut short" in refused("series", "--initial", path, *QUICK)


def test_fractions_are_probabilities():
    path = segmentation(scan(), {"a": 0.8 * solid_truth()}, "FRACTIONAL")
    run("segment", "series", "--probability", path, "-o", "m.nrrd")
    assert jaccard(read("m.nrrd"), solid_truth()) > 0.92


def test_each_structure_is_an_object():
    path = structure_set(scan(axes=OBLIQUE), {"GTV": 1, "isocentre": 0, "core": 0.5})
    found, warnings = started("series", "--initial", path)
    assert {label: name for label, (name, _) in found.items()} == {4: "GTV", 6: "core"}
    assert jaccard(found[4][1], solid_truth()) > 0.99
    assert '"isocentre" covers no pixel' in warnings[0]


def test_a_structure_lies_on_a_scan_across_its_contours():
    path = structure_set(scan(), {"GTV": 1})
    image = sitk.GetImageFromArray(solid())
    image.SetSpacing((0.8, 0.8, 2.5))
    image.SetOrigin((-101.3, 47.1, 12))
    sitk.WriteImage(sitk.PermuteAxes(image, (0, 2, 1)), "coronal.nrrd")
    assert jaccard(started("coronal.nrrd", "--initial", path)[0][4][1], solid_truth().swapaxes(0, 1)) > 0.96
    assert "no coordinates" in refused("image.png", "--initial", path, *QUICK)


@pytest.mark.parametrize("name", ["a.seg.dcm", "a.rtstruct.dcm", "a.seg.nrrd"])
def test_our_own_masks_come_back_unchanged(name):
    scan(axes=OBLIQUE, pixels=np.concatenate([solid(), np.roll(solid(), 2, 0)], 2))
    marks = ["--object=3:Läsion", "--inside=40,30,6", "--object=9:b", "--inside=120,30,8"]
    run("segment", "series", *marks, "-o", "first.nrrd")
    run("segment", "series", *marks, *(["-o", "m.nrrd", "--contour"] if "rt" in name else ["-o"]), name)
    first = read("first.nrrd")
    assert_masks(started("series", "--initial", name)[0], {3: ("Läsion", first == 3), 9: ("b", first == 9)})


def test_a_loop_without_positions_is_placed_by_its_references():
    write_ultrasound("a.dcm", 3, [], StudyInstanceUID="1.2.4")
    run("segment", "a.dcm", "--inside=40,30,1", "--slices=1:2", "-o", "a.seg.dcm")
    assert np.array_equal(started("a.dcm", "--initial=a.seg.dcm")[0][1][1].any(axis=(1, 2)), [False, True, True])
    write_ultrasound("b.dcm", 3, [])
    assert "refers to other images" in refused("b.dcm", "--initial=a.seg.dcm", *QUICK)


def test_labels_and_probabilities_on_another_grid():
    image = sitk.ReadImage(placed_nrrd("a.nrrd", solid()))
    labels = sitk.ReadImage(placed_nrrd("labels.nrrd", np.uint8(255 * solid_truth())))
    turned = sitk.VersorTransform((0, 0, 1), 0.3).GetMatrix()
    other = sitk.Resample(
        labels, (130, 120, 30), sitk.Transform(), sitk.sitkNearestNeighbor, (15, -12, 9), (0.5, 0.5, 1.1), turned
    )
    sitk.WriteImage(other, "other.nii.gz")
    found, warnings = started("a.nrrd", "--initial=other.nii.gz")
    expected = sitk.Resample(other, image, interpolator=sitk.sitkNearestNeighbor)
    assert (jaccard(found[255][1], sitk.GetArrayFromImage(expected)) > 0.995, warnings) == (True, [])
    run("segment", "a.nrrd", "--probability=other.nii.gz", "-o", "m.nrrd")
    assert jaccard(read("m.nrrd"), solid_truth()) > 0.92
    assert "grid" in refused("a.nrrd", "--scribbles=other.nii.gz", *QUICK)
    placed_nrrd("moved.nrrd", np.uint8(solid_truth()), origin="(6,-7,9)")
    assert "not its place" in started("a.nrrd", "--initial=moved.nrrd")[1][0]
    placed_nrrd("far.nrrd", np.uint8(solid_truth()), origin="(600,-7,9)")
    assert "lies outside the image" in refused("a.nrrd", "--initial=far.nrrd", *QUICK)


def test_a_mask_lies_on_the_slices_that_are_left():
    path = segmentation(slices := scan(), {"a": solid_truth()})
    Path(slices[3].filename).unlink()
    assert_masks(started("series", "--initial", path)[0], {1: ("a", np.delete(solid_truth(), 3, 0))})


def test_scaled_labels_and_soft_edges():
    assert_masks(
        started("image.png", "--initial", write(np.float32(2.00002 * truth()), "a.nrrd"))[0], {2: ("", truth())}
    )
    Image.fromarray(np.uint8(255 * truth())).save("a.jpg")
    for path in (write(ndimage.gaussian_filter(np.uint8(255 * truth()), 1), "a.png"), "a.jpg"):
        found, warnings = started("image.png", "--initial", path)
        assert list(found) == [1] and jaccard(found[1][1], truth()) > 0.97 and "soft edge" in warnings[0]


@pytest.mark.parametrize("name", ["a.seg.dcm", "a.rtstruct.dcm", "a.seg.nrrd"])
def test_a_format_that_can_keeps_nested_objects_whole(name):
    core = ndimage.binary_erosion(solid_truth(), np.ones((3, 13, 17)))
    scan(pixels=solid() + 50 * core)
    marks = [
        "--object=1",
        "--boundary=60,30,6 40,45,6 20,30,6 40,15,6",
        "--object=2",
        "--boundary=49,30,6 40,36,6 31,30,6 40,24,6",
    ]
    run("segment", "series", *marks, "-o", "first.nrrd")
    run("segment", "series", *marks, *(["-o", "m.nrrd", "--contour"] if "rt" in name else ["-o"]), name)
    found, first = started("series", "--initial", name)[0], read("first.nrrd")
    assert np.array_equal(found[2][1], first == 2) and jaccard(found[1][1], first) > 0.99
    outer = report("series", "--initial", name, *QUICK)["request"]["objects"][0]
    assert sum(piece["pixels"] for piece in outer["initial"]) == found[1][1].sum()


def test_frames_in_time_at_one_position_keep_their_times():
    write_enhanced("a.dcm", [picture()] * 3, [4, 4, 4])
    edited("a.dcm", lambda data: data.update({"StudyInstanceUID": "1.2.4", "FrameOfReferenceUID": "1.2.5"}))
    run("segment", "a.dcm", "--inside=40,30,1", "--slices=1:2", "-o", "a.seg.dcm")
    assert np.array_equal(started("a.dcm", "--initial=a.seg.dcm")[0][1][1].any(axis=(1, 2)), [False, True, True])
