"""Masks cost what their objects do, and are ordinary files."""

import gzip
import os
import zlib
from pathlib import Path

import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
import tifffile
from large_files import FLAT_CLICKS, blank_slide, scan, slide, tiff
from PIL import Image
from program_support import CLICKS, assert_same_grid, jaccard, oblique_volume, read, report, run

CAP = [f"--as={1 << 30}"]
FLAT = [f"--boundary={x},{y}" for x, y in FLAT_CLICKS]


def strictly_read(path):
    """By a reader that is not ITK's, or as one stream whose checksum counts."""
    if path.endswith((".png", ".tif", ".nii", ".nii.gz")):
        reader = {"png": Image.open, "tif": tifffile.imread}.get(
            path[2:], lambda name: nibabel.load(name).get_fdata().T
        )
        return np.asarray(reader(path))
    content = Path(path).read_bytes()
    stream = zlib.decompressobj(zlib.MAX_WBITS + 32)
    plain = stream.decompress(content.split(b"LOCAL\n" if path.endswith(".mha") else b"\n\n", 1)[1])
    assert stream.eof and not stream.unused_data
    return np.frombuffer(plain, read(path).dtype).reshape(read(path).shape)


@pytest.mark.parametrize("label", [7, 300])
def test_every_format_holds_what_itk_writes_from_all_pixels(label):
    marks = (tiff(slide())[0], f"--object={label}", *FLAT)
    run("segment", *marks, "-o", "m.vtk")
    expected = read("m.vtk").squeeze()
    assert expected.max() == label
    for extension in ("nii", "nii.gz", "nrrd", "seg.nrrd", "mha", "png", "tif", "nhdr", "mhd"):
        run("segment", *marks, "-o", f"m.{extension}")
        assert np.array_equal(read(f"m.{extension}").squeeze(), expected), extension
        assert extension in ("nhdr", "mhd") or np.array_equal(strictly_read(f"m.{extension}").squeeze(), expected)


@pytest.mark.parametrize("extension", ["nii", "nii.gz", "nrrd", "nhdr", "mha", "mhd"])
def test_a_mask_has_the_grid_of_its_volume(extension):
    sitk.WriteImage(oblique_volume(), "a.mha")
    found = report("a.mha", "-o", f"m.{extension}", *(f"{click},2" for click in CLICKS))
    assert_same_grid(sitk.ReadImage(f"m.{extension}"), oblique_volume())
    assert not any("cannot hold" in warning for warning in found["warnings"])


def test_a_slide_and_its_mask_need_not_fit_into_memory():
    run("segment", tiff(slide())[0], "-o", "small.nii", *FLAT)
    blank_slide(32000)
    for extension in ("nii", "nii.gz", "nrrd", "mha", "png", "tif"):
        run("segment", "a.tif", "-o", f"m.{extension}", *FLAT, limits=CAP)
    with open("m.nii", "rb") as plain, gzip.open("m.nii.gz") as packed:
        top = plain.read(352 + 700 * 32000)
        assert packed.read(len(top)) == top
    assert jaccard(np.frombuffer(top, np.uint8, offset=352).reshape(700, -1)[:, :2100], read("small.nii")) > 0.99
    assert os.path.getsize("m.nii") == 352 + 32000**2 > 500 * os.path.getsize("m.nii.gz")
    os.remove("m.nii")


def test_an_uncompressed_scan_need_not_fit_into_memory():
    header = b"NRRD0004\ntype: uint16\ndimension: 3\nsizes: 190 170 30000\nendian: little\nencoding: raw\n\n"
    Path("a.nrrd").write_bytes(header + scan().tobytes())
    os.truncate("a.nrrd", len(header) + 2 * 190 * 170 * 30000)
    run("segment", "a.nrrd", "-o", "m.nii.gz", "--inside=128,128,20", "--size=24", limits=CAP)
    os.remove("a.nrrd")
