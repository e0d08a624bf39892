"""The geometry of DICOM files and folders."""

import shutil
from pathlib import Path

import numpy as np
import pydicom
import pytest
import SimpleITK as sitk
from program_support import (
    CLICKS,
    jaccard,
    picture,
    read,
    refused,
    report,
    run,
    truth,
    write_dicom,
    write_enhanced,
    write_slice,
    write_ultrasound,
)

SQUARE_MILLIMETRES = pytest.approx(0.4 * np.pi * 20 * 15, rel=0.03)


def test_a_series_is_ordered_by_position_and_rescaled():
    for z, name in enumerate(["30", "4", "200", "1"]):
        slope = 0.5 if z == 2 else 1
        pixels = np.roll(picture(), 3 * z, axis=1) / slope
        write_slice(
            name, 2.5 * z, pixels, SOPClassUID=pydicom.uid.CTImageStorage, RescaleSlope=slope, RescaleIntercept=-1024
        )
    Path("series/notes.txt").write_text("not an image")
    assert report("series", "-o", "m.nrrd", "--inside=40,30,0")["warnings"] == []
    mask = sitk.ReadImage("m.nrrd")
    assert (mask.GetSpacing(), mask.TransformIndexToPhysicalPoint((0, 0, 3))) == ((0.5, 0.8, 2.5), (5, 7.5, 7))
    assert jaccard(read("m.nrrd"), np.stack([np.roll(truth(), 3 * z, axis=1) for z in range(4)])) > 0.96

    write_slice("far", 20, picture())
    assert "unevenly spaced" in report("series", "-o", "m.nrrd", "--inside=40,30,0")["warnings"][0]
    write_slice("other", 0, picture(), SeriesInstanceUID="1.2.77", SeriesDescription="scout")
    message = refused("series", "-o", "m.nrrd", "--inside=40,30,0")
    assert '1.2.77  "scout", 1 files' in message and "1.2.3 " in message
    assert report("series", "-o", "m.nrrd", "--series=77", "--inside=40,30")["volume"] is None
    Path("series/4").write_bytes(Path("series/4").read_bytes()[:-99])
    assert "4 is cut short" in refused("series", "-o", "m.nrrd", "--series=1.2.3", "--inside=40,30,0")


def test_slices_that_form_no_stack_are_refused():
    write_slice("a", 0, picture())
    write_slice("b", 3, picture(), ImageOrientationPatient=[1, 0, 0, 0, 1, 0])
    assert "not parallel" in refused("series", "-o", "m.nrrd", "--inside=40,30,0")
    write_slice("b", 3, picture(), PixelSpacing=[1, 1])
    assert "80 pixels of 0.5 and 80 of 1" in refused("series", "-o", "m.nrrd", "--inside=40,30,0")


def test_slices_at_one_position_become_frames():
    for z in range(2):
        for t in range(3):
            write_slice(f"{z}-{9 - t}", 3 * z, np.roll(picture(), 3 * t, axis=1), TriggerTime=40 * t)
    run("segment", "series", "-o", "m.nii.gz", "--inside=40,30,0,0")
    assert jaccard(read("m.nii.gz"), np.array([[np.roll(truth(), 3 * t, axis=1)] * 2 for t in range(3)])) > 0.96


@pytest.mark.parametrize(
    "kind", ["SecondaryCaptureImageStorage", "XRayAngiographicImageStorage", "UltrasoundImageStorage", "CTImageStorage"]
)
@pytest.mark.parametrize("tag", ["PixelSpacing", "ImagerPixelSpacing"])
def test_a_spacing_counts_in_every_kind_of_image(kind, tag):
    path = write_dicom("a.dcm", picture(), SOPClassUID=getattr(pydicom.uid, kind), **{tag: [0.8, 0.5]})
    found = report(path, "-o", "m.nrrd", *CLICKS)
    assert (found["units"], found["area"]) == ("mm", SQUARE_MILLIMETRES)


def test_a_doubtful_spacing_is_named():
    assert report(write_dicom("a.dcm", picture(), PixelSpacing=[0, 0]), "-o", "m.nrrd", *CLICKS)["units"] == "pixels"
    both = {"PixelSpacing": [0.25, 0.25], "ImagerPixelSpacing": [0.3, 0.3]}
    write_dicom("a.dcm", picture(), SOPClassUID=pydicom.uid.DigitalXRayImageStorageForPresentation, **both)
    assert "calibrated 0.25" in report("a.dcm", "-o", "m.nrrd", *CLICKS)["warnings"][0]
    for distance in ({}, {"SpacingBetweenSlices": 0}):
        write_dicom("a.dcm", np.stack([picture()] * 2), PixelSpacing=[0.8, 0.5], **distance)
        assert "no distance between" in report("a.dcm", "-o", "m.nrrd", "--inside=40,30,0")["warnings"][0]


@pytest.mark.parametrize("frames", [1, 3])
@pytest.mark.parametrize("undefined_lengths", [False, True])
def test_an_ultrasounds_scale_is_named_until_a_spacing_is_given(frames, undefined_lengths):
    arguments = ["a.dcm", "-o", "m.nrrd", "--inside=40,30,0"]
    write_ultrasound("a.dcm", frames, [(0.05, 0.08)] * 2, undefined_lengths)
    found = report(*arguments)
    assert (found["units"], sitk.ReadImage("m.nrrd").GetSpacing()[:2]) == ("pixels", (1, 1))
    assert [warning.split("; ")[1] for warning in found["warnings"]] == ["for millimetres give the spacing 0.5,0.8"]
    found = report(*arguments, "--spacing=0.5,0.8")
    assert (found["area"], found["warnings"]) == (SQUARE_MILLIMETRES, [])

    write_ultrasound("a.dcm", frames, [(0.05, 0.08), (0.02, 0.02)], undefined_lengths)
    assert "0.2,0.2 or 0.5,0.8, whichever" in report(*arguments)["warnings"][0]
    write_ultrasound("a.dcm", frames, [(0, 0), (np.nan, 1)], undefined_lengths)
    assert report(*arguments)["warnings"] == []
    write_ultrasound("a.dcm", frames, [(0.05, 0.08)], undefined_lengths, PixelSpacing=[0.8, 0.5])
    found = report(*arguments)
    assert (found["area"], found["warnings"]) == (SQUARE_MILLIMETRES, [])


def test_secondary_captures_keep_their_positions():
    for z in range(3):
        write_slice(str(z), 2 * z, picture(), SOPClassUID=pydicom.uid.SecondaryCaptureImageStorage)
    assert report("series", "-o", "m.nrrd", "--inside=40,30,0")["volume"] * 1000 / 6 == SQUARE_MILLIMETRES
    assert sitk.ReadImage("m.nrrd").TransformIndexToPhysicalPoint((0, 0, 2)) == (5, 4, 7)


@pytest.mark.parametrize("undefined_lengths", [False, True])
@pytest.mark.parametrize(
    ("heights", "order", "shape"),
    [
        ([0, 2, 4], [0, 1, 2], (3,)),
        ([4, 2, 0], [0, 1, 2], (3,)),
        ([0, 4, 2], [0, 2, 1], (3,)),
        ([3, 3, 3], [0, 1, 2], (3,)),
        ([0, 0, 2, 2, 4, 4], [0, 2, 4, 1, 3, 5], (2, 3)),
    ],
)
def test_the_frames_of_an_enhanced_file_go_to_their_positions(heights, order, shape, undefined_lengths):
    write_enhanced("a.dcm", [np.roll(picture(), i, axis=1) for i in range(len(heights))], heights, undefined_lengths)
    found = report("a.dcm", "-o", "m.nrrd", "--inside=40,30,0")
    assert read("m.nrrd").shape[:-2] == shape
    shifts = [np.nonzero(plane)[1].mean() - 40 for plane in read("m.nrrd").reshape(-1, 64, 80)]
    assert shifts == pytest.approx(order, abs=0.3)
    mask = sitk.ReadImage("m.nrrd")
    if len(set(heights)) == 1:
        assert (found["volume"], found["area"]) == (None, SQUARE_MILLIMETRES)
    else:
        assert found["volume"] * 1000 / 6 == SQUARE_MILLIMETRES
        assert mask.TransformIndexToPhysicalPoint((0, 0, 2, 0)[: mask.GetDimension()])[:3] == (5, 7, heights[order[2]])


def test_what_is_left_out_of_a_folder_is_named():
    for z in range(3):
        write_slice(str(z), 2 * z, picture())
    shutil.copy("series/1", "series/1 (1)")
    Path("series/3").touch()
    empty, copies = report("series", "-o", "m.nrrd", "--inside=40,30,0")["warnings"]
    assert "3 is empty" in empty and "copies" in copies and read("m.nrrd").shape == (3, 64, 80)
    whole = Path("series/2").read_bytes()
    Path("series/2").write_bytes(whole[: whole.index(b"\xe0\x7f\x10\x00")])
    assert "2 is cut short" in refused("series", "-o", "m.nrrd", "--inside=40,30,0")
    Path("series/2").rename("series/.2")
    assert ".2 is cut short" in refused("series", "-o", "m.nrrd", "--inside=40,30,0")
