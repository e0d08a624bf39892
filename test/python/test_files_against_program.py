"""Python measures a file as the program does, although another ITK reads it."""

import json
import struct
import sys
from pathlib import Path

import convex_geodesic as cg
import numpy as np
import pydicom
import pytest
import SimpleITK as sitk

sys.path.append(str(Path(__file__).parents[1] / "program"))
from program_support import picture, write, write_dicom, write_enhanced, write_slice, write_ultrasound


def nifti_without_a_qform(units, thickness):
    data = bytearray(Path(write(np.stack([picture()] * 3), "a.nii")).read_bytes())
    data[123] = units
    struct.pack_into("<f", data, 88, thickness)
    struct.pack_into("<hh", data, 252, 0, 0)
    Path("a.nii").write_bytes(data)
    return "a.nii"


def folder_with_a_copy_and_an_empty_file():
    for z in range(3):
        write_slice(str(z), 2 * z, picture(), SOPClassUID=pydicom.uid.SecondaryCaptureImageStorage)
    Path("series/copy").write_bytes(Path("series/1").read_bytes())
    Path("series/3").touch()
    return "series"


def folder_of_ultrasounds():
    for index, scale in enumerate([0.05, 0.02, 0.05]):
        write_ultrasound(f"series/{index}", 1, [(scale, scale)])
    return "series"


def loop_converted_from_dicom():
    image = sitk.GetImageFromArray(np.stack(planes(3)))
    image.SetMetaData("0018|1063", "40")
    sitk.WriteImage(image, "a.nrrd")
    return "a.nrrd"


def planes(count):
    return [np.roll(picture(), i, axis=1) for i in range(count)]


FILES = {
    "units": (lambda: nifti_without_a_qform(2, 1), "mm"),
    "thick": (lambda: nifti_without_a_qform(0, 3), "mm"),
    "bare": (lambda: nifti_without_a_qform(0, 1), "pixels"),
    "angiogram": (
        lambda: write_dicom(
            "a.dcm", picture(), SOPClassUID=pydicom.uid.XRayAngiographicImageStorage, PixelSpacing=[0.8, 0.5]
        ),
        "mm",
    ),
    "zero": (lambda: write_dicom("a.dcm", picture(), PixelSpacing=[0, 0]), "pixels"),
    "descending": (lambda: write_enhanced("a.dcm", planes(3), [4, 2, 0]), "mm"),
    "phases": (lambda: write_enhanced("a.dcm", planes(4), [0, 2, 0, 2]), "mm"),
    "loop": (loop_converted_from_dicom, "mm"),
    "echo": (lambda: write_ultrasound("a.dcm", 3, [(0.05, 0.08)]), "pixels"),
    "stills": (folder_of_ultrasounds, "pixels"),
    "folder": (folder_with_a_copy_and_an_empty_file, "mm"),
}


@pytest.mark.parametrize("name", FILES)
def test_the_measurements_warnings_and_mask_agree(name, program, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    make, units = FILES[name]
    path = tmp_path / make()
    program("segment", path, "--inside=40,30,0", "-o", tmp_path / "m.nrrd", "--report", tmp_path / "r.json")
    expected = json.loads(Path("r.json").read_text())
    result = cg.segment(path, inside=(40, 30, 0))
    assert (result.units, expected["units"], list(result.warnings)) == (units, units, expected["warnings"])
    assert (result.measurements.area, result.volume) == pytest.approx((expected["area"], expected["volume"]))
    assert (result.volume is None) == (name in ("angiogram", "zero", "loop", "echo", "stills"))
    mask = sitk.ReadImage("m.nrrd")
    assert np.array_equal(sitk.GetArrayFromImage(result.mask), sitk.GetArrayFromImage(mask))
    assert result.mask.GetDirection() + result.mask.GetOrigin() == pytest.approx(mask.GetDirection() + mask.GetOrigin())


def test_a_series_asked_of_a_single_file_is_named(program, tmp_path):
    path = write_dicom(tmp_path / "a.dcm", picture())
    program(
        "segment", path, "--inside=40,30", "--series=77", "-o", tmp_path / "m.nrrd", "--report", tmp_path / "r.json"
    )
    (warning,) = json.loads((tmp_path / "r.json").read_text())["warnings"]
    assert 'series "77" was not used' in warning
    assert list(cg.segment(path, inside=(40, 30, 0), series="77").warnings) == [warning]


def test_each_scale_in_a_folder_is_named_until_a_spacing_is_given(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = folder_of_ultrasounds()
    assert [text.split()[-1] for text in cg.segment(folder, inside=(40, 30, 0)).warnings] == ["0.5,0.5", "0.2,0.2"]
    assert not cg.segment(folder, inside=(40, 30, 0), spacing=0.5).warnings
