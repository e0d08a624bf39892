"""DICOM Segmentations and RT Structure Sets, read back by highdicom, dcmqi and pydicom and validated by dciodvfy."""

import subprocess
import sys
from pathlib import Path

import highdicom
import numpy as np
import pydicom
import pytest
import SimpleITK as sitk
from exported_files import ct_series, noise, solid
from program_support import picture, read, refused, report, run, write, write_ultrasound
from skimage.measure import points_in_poly

NAMES = ["Läsion 肺", "=1+1"]
AXES = {"axial": (1, 0, 0, 0, 1, 0), "oblique": (0.8, 0.36, 0.48, -0.6, 0.48, 0.64)}


def two_objects(axes):
    """Returns the slices from first to last."""
    pixels = np.concatenate([solid(), np.roll(solid(), 2, 0)], 2)[:, :63, :157]
    ct_series(axes=axes, pixels=pixels)
    Path("p.csv").write_text(f"x,y,z,kind,label,name\n40,30,6,inside,3,{NAMES[0]}\n120,30,8,inside,9,{NAMES[1]}\n")
    run("segment", "series", "--points=p.csv", "-o", "m.nrrd")
    run("segment", "series", "--points=p.csv", "-o", "m.seg.dcm", "--contour=m.rtstruct.dcm")
    return [pydicom.dcmread(path) for path in sorted(Path("series").iterdir(), reverse=True)]


def assert_valid(path):
    verdict = subprocess.run(["dciodvfy", path], capture_output=True, text=True, errors="replace", check=False).stderr
    assert {"Segmentation", "RTStructureSet"} & set(verdict.split())
    assert not [line for line in verdict.splitlines() if line.startswith("Error")]


def assert_same_study(result, source):
    for key in ("PatientName", "PatientID", "StudyInstanceUID", "FrameOfReferenceUID"):
        assert result[key].value == source[key].value
    assert result.SeriesInstanceUID != source.SeriesInstanceUID


@pytest.mark.parametrize("axes", AXES.values(), ids=AXES)
def test_a_segmentation_lies_on_its_slices(axes):
    slices = two_objects(axes)
    assert_valid("m.seg.dcm")
    result = highdicom.seg.segread("m.seg.dcm")
    assert_same_study(result, slices[0])
    assert [segment.SegmentLabel for segment in result.SegmentSequence] == NAMES
    assert [segment.TrackingID for segment in result.SegmentSequence] == NAMES
    indices = {
        frame.FrameContentSequence[0].DimensionIndexValues[1] for frame in result.PerFrameFunctionalGroupsSequence
    }
    assert indices == set(range(1, len(indices) + 1))
    uids = [plane.SOPInstanceUID for plane in slices]
    numbers = result.get_pixels_by_source_instance(uids, combine_segments=True, assert_missing_frames_are_empty=True)
    assert np.array_equal(np.array([0, 3, 9])[numbers], read("m.nrrd"))
    for frame in result.PerFrameFunctionalGroupsSequence:
        source = slices[uids.index(frame.DerivationImageSequence[0].SourceImageSequence[0].ReferencedSOPInstanceUID)]
        assert frame.PlanePositionSequence[0].ImagePositionPatient == pytest.approx(source.ImagePositionPatient)

    converter = Path(sys.executable).parent / "segimage2itkimage"
    subprocess.run([converter, "--inputDICOM", "m.seg.dcm", "--outputDirectory", "."], check=True, capture_output=True)
    for number, label in ((1, 3), (2, 9)):
        placed = sitk.Resample(
            sitk.ReadImage(f"{number}.nrrd"), sitk.ReadImage("m.nrrd"), interpolator=sitk.sitkNearestNeighbor
        )
        assert np.array_equal(sitk.GetArrayFromImage(placed) > 0, read("m.nrrd") == label)


@pytest.mark.parametrize("axes", AXES.values(), ids=AXES)
def test_a_structure_set_fills_the_mask(axes):
    slices = two_objects(axes)
    assert_valid("m.rtstruct.dcm")
    result = pydicom.dcmread("m.rtstruct.dcm")
    assert_same_study(result, slices[0])
    assert [(roi.ROIName, roi.ReferencedFrameOfReferenceUID) for roi in result.StructureSetROISequence] == [
        (name, "1.2.5") for name in NAMES
    ]
    filled = np.zeros_like(read("m.nrrd"))
    centres = np.argwhere(np.ones(filled.shape[1:]))[:, ::-1]
    for roi in result.ROIContourSequence:
        for contour in roi.ContourSequence:
            z = [plane.SOPInstanceUID for plane in slices].index(
                contour.ContourImageSequence[0].ReferencedSOPInstanceUID
            )
            to_pixels = highdicom.spatial.ReferenceToPixelTransformer.for_image(slices[z], round_output=False)
            indices = to_pixels(np.reshape(contour.ContourData, (-1, 3)).astype(float))
            assert np.abs(indices[:, 2]).max() < 1e-3
            filled[z].flat[points_in_poly(centres, indices[:, :2])] = roi.ReferencedROINumber
    assert np.sum(filled != read("m.nrrd")) <= 2


def test_a_loop_without_a_position_references_its_frames():
    write_ultrasound("a.dcm", 3, [], StudyInstanceUID="1.2.4", PatientID="P7")
    run("segment", "a.dcm", "--inside=40,30,0", "-o", "m.seg.dcm")
    assert_valid("m.seg.dcm")
    frames = pydicom.dcmread("m.seg.dcm").PerFrameFunctionalGroupsSequence
    assert [f.DerivationImageSequence[0].SourceImageSequence[0].ReferencedFrameNumber for f in frames] == [1, 2, 3]
    assert "position" in refused("a.dcm", "--inside=40,30,0", "-o", "m.nrrd", "--contour=m.rtstruct.dcm")


def test_a_cohort_writes_both():
    Path("t.csv").write_text(f'id,image,inside\na,{ct_series()},"40,30,6"\nb,{write(picture(), "b.png")},"40,30"\n')
    run("batch", "t.csv", "-o", "out", "--format=seg.dcm", "--contour=rtstruct.dcm", status=1)
    assert_valid("out/masks/a.seg.dcm")
    assert_valid("out/contours/a.rtstruct.dcm")
    assert "is not DICOM" in Path("out/measurements.csv").read_text().splitlines()[2]


@pytest.mark.parametrize("output", [["-o", "m.seg.dcm"], ["-o", "m.nrrd", "--contour=m.rtstruct.dcm"]])
@pytest.mark.parametrize(
    ("tags", "cause"),
    [
        ({"SOPInstanceUID": "1.2.7"}, "SOP Instance UID is shared"),
        ({"FrameOfReferenceUID": ""}, "Frame of Reference UID is missing"),
        ({"StudyInstanceUID": "1.02.4"}, "not a valid identifier"),
        (None, "is not DICOM"),
    ],
)
@pytest.mark.filterwarnings("ignore:Invalid value")
def test_a_reference_that_would_mislead_is_refused(output, tags, cause):
    image = ct_series(**tags) if tags else write(noise((14, 64, 80)), "a.nrrd")
    assert cause in refused(image, "--inside=40,30,6", *output)


def test_a_name_that_dicom_cannot_hold_is_said_to_change():
    Path("p.csv").write_text("x,y,z,kind,name\n40,30,6,inside,a\\b" + "é" * 70 + "\n")
    (warning,) = report(ct_series(), "--points=p.csv", "-o", "m.seg.dcm")["warnings"]
    assert_valid("m.seg.dcm")
    assert pydicom.dcmread("m.seg.dcm").SegmentSequence[0].SegmentLabel == "a_b" + "é" * 30
    assert 'became "a_b' in warning
