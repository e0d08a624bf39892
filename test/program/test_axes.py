"""Order, axes and spacing that a file tells in a less usual way."""

from pathlib import Path

import numpy as np
import pydicom
import pytest
import SimpleITK as sitk
from exported_files import SOLID_VOXELS, ct_series, noise, nrrd, solid
from program_support import CLICKS, picture, read, refused, report, write, write_dicom, write_slice
from stored_values import edited, spect

INSIDE = ("-o", "m.nrrd", "--inside=40,30,6")


@pytest.mark.parametrize("tag", ["TemporalPositionIdentifier", "AcquisitionTime"])
def test_a_trigger_time_that_jitters_does_not_order_frames(tag):
    for t, trigger in enumerate([412, 405, 420, 409]):
        value = t + 1 if tag.startswith("Temporal") else f"10{t:02}00"
        write_slice(str(9 - t), 0, np.roll(picture(), 2 * t, 1), TriggerTime=trigger, **{tag: value})
    report("series", "-o", "m.nrrd", "--inside=40,30,0")
    assert [np.nonzero(plane)[1].mean() for plane in read("m.nrrd")] == pytest.approx([40, 42, 44, 46], abs=0.3)


def test_a_long_vector_of_frame_times_means_time():
    times = ["33.3333333333333"] * 300
    path = write_dicom("a.dcm", np.stack([picture()] * 300), FrameTimeVector=times, PixelSpacing=[0.5, 0.5])
    assert report(path, *INSIDE, "--slices=6:7")["volume"] is None


def test_ges_phase_is_a_channel():
    for number, pixels in enumerate((solid(), noise(solid().shape, 2))):
        ct_series(
            pixels=pixels, uid=str(7 + number), SeriesInstanceUID="1.2.3", Modality="MR", Manufacturer="GE MEDICAL"
        )
        for path in Path("series").glob(f"{7 + number}-*"):
            edited(path, lambda d, n=number: d.private_block(0x43, "GEMS_PARM_01", create=True).add_new(0x2F, "SS", n))
    assert [channel["name"] for channel in report("series", *INSIDE)["intensity"]] == ["magnitude", "phase"]
    assert read("m.nrrd").shape == solid().shape


def test_a_mosaic_is_refused_for_what_it_is():
    path = write_dicom("a.dcm", picture(), ImageType=["ORIGINAL", "PRIMARY", "M", "MOSAIC"])
    assert "mosaic" in refused(path, "-o", "m.nrrd", *CLICKS)


@pytest.mark.parametrize("step", [2.5, -2.5])
def test_spect_has_slices_with_positions(step):
    result = report(spect(step), *INSIDE)
    assert (result["volume"], result["warnings"]) == (pytest.approx(SOLID_VOXELS * 1.6e-3, rel=0.04), [])
    assert sitk.ReadImage("m.nrrd").TransformIndexToPhysicalPoint((0, 0, 2)) == (5, 6, 7 + 2 * step)


def test_a_planar_dynamic_scintigram_is_time():
    def edit(data):
        del data.SliceVector
        data.TimeSliceVector, data.FrameIncrementPointer = list(range(1, 15)), 0x00540100

    assert report(edited(spect(2.5), edit), *INSIDE, "--slices=6:7")["volume"] is None


@pytest.mark.parametrize(
    ("kind", "tags", "advice"),
    [
        (
            "RTImageStorage",
            {"ImagePlanePixelSpacing": [0.3, 0.3], "RTImageSID": 1500, "RadiationMachineSAD": 1000},
            "0.2,0.2",
        ),
        ("ComputedRadiographyImageStorage", {"PixelSpacing": [0.3, 0.3]}, "marker of known size"),
        (
            "ComputedRadiographyImageStorage",
            {"PixelSpacing": [0.3, 0.3], "PixelSpacingCalibrationType": "FIDUCIAL"},
            "",
        ),
    ],
)
def test_sizes_at_a_detector_are_named(kind, tags, advice):
    result = report(
        write_dicom("a.dcm", picture(), SOPClassUID=getattr(pydicom.uid, kind), **tags), "-o", "m.nrrd", *CLICKS
    )
    assert result["diameters"]["longest"] == pytest.approx(12, rel=0.03)
    assert [advice in warning for warning in result["warnings"]] == [True] * bool(advice)


@pytest.mark.parametrize("extension", ["vtk", "gipl", "h5", "mnc", "mrc"])
def test_a_spacing_along_z_alone_counts(extension):
    like = sitk.GetImageFromArray(solid())
    like.SetSpacing((1, 1, 3))
    result = report(write(solid(), f"a.{extension}", like), *INSIDE)
    units, factor = ("angstrom^3", 3) if extension == "mrc" else ("mL", 3e-3)
    assert (result["volume_units"], result["volume"]) == (units, pytest.approx(factor * SOLID_VOXELS, rel=0.04))


def test_a_spacing_that_is_not_a_number_is_named():
    assert "no distance between" in report(nrrd("a.nrrd", solid(), "spacings: 0.5 0.5 nan"), *INSIDE)["warnings"][0]
    assert report("a.nrrd", *INSIDE, "--spacing=0.5,0.5,2")["warnings"] == []
    result = report(nrrd("a.nrrd", solid(), "spacings: nan nan 2"), *INSIDE)
    assert result["volume_units"] == "voxels" and "not known" in result["warnings"][0]
