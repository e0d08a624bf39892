"""Runs the program as a user would, on images made for the purpose."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pydicom
import SimpleITK as sitk

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("CONVEX_GEODESIC_PROGRAM", str(ROOT / "build/bin/convex-geodesic"))
POINTS = [(60, 30), (40, 45), (20, 30), (40, 15)]
CLICKS = [f"--boundary={x},{y}" for x, y in POINTS]


def run(*arguments, status=0, limits=()):
    command = ["prlimit", *limits, PROGRAM, *map(str, arguments)]
    finished = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=600, check=False)
    assert finished.returncode == status, finished.stderr
    return finished


def report(*arguments):
    return json.loads(run("segment", *arguments, "--report", "-").stdout)


def refused(*arguments, status=2, limits=()):
    """The message of a run that must fail and leave the folder as it was."""
    before = {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}
    message = run("segment", *arguments, status=status, limits=limits).stderr
    assert {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")} == before
    return message


def truth():
    y, x = np.mgrid[:64, :80]
    return np.hypot((x - 40) / 20, (y - 30) / 15) < 1


def picture():
    return (60 + 120 * truth() + np.random.default_rng(0).integers(0, 20, (64, 80))).astype(np.uint8)


def write(array, path, like=None):
    image = sitk.GetImageFromArray(array, isVector=False)
    if like:
        image.CopyInformation(like)
    sitk.WriteImage(image, path)
    return path


def write_dicom(path, pixels, **tags):
    data = pydicom.Dataset()
    data.SOPClassUID = pydicom.uid.MRImageStorage
    data.SOPInstanceUID = pydicom.uid.generate_uid()
    data.SeriesInstanceUID = "1.2.3"
    data.set_pixel_data(pixels, "MONOCHROME2", 8 * pixels.itemsize)
    for name, value in tags.items():
        setattr(data, name, value)
    Path(path).parent.mkdir(exist_ok=True)
    data.save_as(path, enforce_file_format=True)
    return path


def write_slice(name, height, pixels, **tags):
    place = {
        "ImagePositionPatient": [5, height, 7],
        "ImageOrientationPatient": [1, 0, 0, 0, 0, -1],
        "PixelSpacing": [0.8, 0.5],
    }
    write_dicom(f"series/{name}", pixels.astype(np.uint16), **(place | tags))


def write_enhanced(path, planes, heights, undefined_lengths=False):
    """A multi-frame file whose frames give their own positions, once more in a private sequence."""

    def sequence(**tags):
        item = pydicom.Dataset()
        item.update(tags)
        for element in item:
            element.is_undefined_length = undefined_lengths and element.VR == "SQ"
        item.is_undefined_length_sequence_item = undefined_lengths
        return [item]

    shared = sequence(
        PixelMeasuresSequence=sequence(PixelSpacing=[0.8, 0.5]),
        PlaneOrientationSequence=sequence(ImageOrientationPatient=[1, 0, 0, 0, 1, 0]),
    )
    frames = [sequence(PlanePositionSequence=sequence(ImagePositionPatient=[5, 7, z]))[0] for z in heights]
    for frame in frames:
        frame.add(
            pydicom.DataElement(0x2005140F, "SQ", sequence(ImagePositionPatient=[0, 0, 99]), is_undefined_length=True)
        )
    groups = {"SharedFunctionalGroupsSequence": shared, "PerFrameFunctionalGroupsSequence": frames}
    return write_dicom(path, np.stack(planes), SOPClassUID=pydicom.uid.EnhancedMRImageStorage, **groups)


def write_ultrasound(path, frames, scales, undefined_lengths=False, **tags):
    """A trace against time, and for each scale in centimetres a region that shows a plane."""
    regions = []
    for shown, unit, (x, y) in [(2, 4, (0.01, 0.3)), *((1, 3, scale) for scale in scales)]:
        region = pydicom.Dataset()
        region.RegionSpatialFormat, region.PhysicalUnitsXDirection, region.PhysicalUnitsYDirection = shown, unit, 3
        region.PhysicalDeltaX, region.PhysicalDeltaY = x, y
        region.private_block(0x0029, "maker", create=True).add_new(1, "US", 7)
        region.is_undefined_length_sequence_item = undefined_lengths
        regions.append(region)
    if frames > 1:
        tags |= {"SOPClassUID": pydicom.uid.UltrasoundMultiFrameImageStorage, "FrameTime": 33}
        tags |= {"FrameIncrementPointer": 0x00181063}
    tags = {"SOPClassUID": pydicom.uid.UltrasoundImageStorage} | tags
    data = pydicom.dcmread(write_dicom(path, np.stack([picture()] * frames).squeeze(), **tags))
    data.add(pydicom.DataElement(0x00186011, "SQ", regions, is_undefined_length=undefined_lengths))
    data.save_as(path)
    return path


def oblique_volume():
    """The ellipse on slices 1 to 3 of a tilted, left-handed grid."""
    image = sitk.GetImageFromArray(np.stack([picture() if 1 <= z <= 3 else picture() * 0 + 70 for z in range(5)]))
    image.SetSpacing((0.5, 0.8, 4))
    image.SetOrigin((-123.456789, 45.678901, 7))
    image.SetDirection((np.reshape(sitk.VersorTransform((1, 2, 3), 0.5).GetMatrix(), (3, 3)) * (1, 1, -1)).ravel())
    return image


def read(path):
    return sitk.GetArrayFromImage(sitk.ReadImage(path))


def jaccard(a, b):
    return np.sum((a > 0) & (b > 0)) / np.sum((a > 0) | (b > 0))


def assert_same_grid(a, b):
    assert a.GetSize() == b.GetSize()
    for getter in (sitk.Image.GetSpacing, sitk.Image.GetOrigin, sitk.Image.GetDirection):
        np.testing.assert_allclose(getter(a), getter(b), atol=1e-4)
