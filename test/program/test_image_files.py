"""Ordinary, awkward and damaged image files."""

import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from PIL import Image
from program_support import CLICKS, jaccard, picture, read, refused, report, run, write, write_dicom

GIBIBYTE = [f"--as={1 << 30}"]
AREA = np.pi * 20 * 15


def test_every_pixel_type_gives_the_same_contour():
    grey = Image.fromarray(picture())
    transparent = grey.convert("RGBA")
    transparent.putalpha(Image.fromarray(np.roll(picture(), 9)))
    for name, image in {
        "rgb.png": grey.convert("RGB"),
        "rgba.png": transparent,
        "palette.png": grey.convert("P"),
        "la.png": transparent.convert("LA"),
        "a b (1).bmp": grey,
    }.items():
        image.save(name)
    write(picture().astype(np.int16) - 1024, "short.nii.gz")
    write((picture() - 128.0).astype(np.int8), "int8.nrrd")
    for kind in ("int32", "uint32", "int64", "uint64"):
        write(picture().astype(kind) << 20, f"{kind}.nrrd")
    write(picture() * 1e-4, "double.mha")
    write(picture().astype(np.float32) * 1e4, "float.tif")
    write_dicom("inverted.dcm", 255 - picture(), PhotometricInterpretation="MONOCHROME1")
    table = (257 * np.arange(256)).astype("<u2").tobytes()
    colours = {
        f"{c}PaletteColorLookupTable{part}": value
        for c in ("Red", "Green", "Blue")
        for part, value in (("Descriptor", [256, 0, 16]), ("Data", table))
    }
    write_dicom("palette.dcm", picture(), PhotometricInterpretation="PALETTE COLOR", **colours)
    names = sorted(Path().iterdir())
    expected = report("image.png", "-o", "mask.nrrd", *CLICKS)["area"]
    for name in names:
        assert report(name, "-o", "mask.nrrd", *CLICKS)["area"] == pytest.approx(expected, rel=1e-4), name


def test_only_real_spacing_gives_millimetres():
    for name in ("print.jpg", "print.tif", "print.png"):
        Image.fromarray(picture()).save(name, dpi=(300, 300))
    for name in (*Path().glob("print.*"), write_dicom("plain.dcm", picture())):
        found = report(name, "-o", "m.nrrd", *CLICKS)
        assert (found["units"], found["area"]) == ("pixels", pytest.approx(AREA, rel=0.03))
        assert sitk.ReadImage("m.nrrd").GetSpacing()[:2] == sitk.ReadImage(name).GetSpacing()[:2]
    for arguments in (
        ["print.jpg", "--spacing=0.5,0.8"],
        [write_dicom("scaled.dcm", picture(), PixelSpacing=[0.8, 0.5])],
    ):
        found = report(*arguments, "-o", "m.nrrd", *CLICKS)
        assert (found["units"], found["area"]) == ("mm", pytest.approx(0.4 * AREA, rel=0.03))


@pytest.mark.parametrize(
    "extension", ["png", "jpg", "tif", "bmp", "nii", "nii.gz", "nrrd", "mha", "dcm", "vtk", "gipl", "gipl.gz", "mrc"]
)
@pytest.mark.parametrize("compressed", [False, True])
def test_a_file_cut_short_is_refused(extension, compressed):
    path = Path(f"cut.{extension}")
    sitk.WriteImage(sitk.GetImageFromArray(picture()), path, useCompression=compressed)
    whole = path.read_bytes()
    for length in (0, 20, 150, len(whole) // 2, len(whole) * 9 // 10, len(whole) - 4):
        path.write_bytes(whole[:length])
        assert f"cannot read {path}" in refused(path, "-o", "m.nrrd", *CLICKS, limits=GIBIBYTE), length


def test_impossible_headers_are_refused():
    png = Path("image.png").read_bytes()
    header = b"IHDR" + struct.pack(">II", 30000, 20000) + png[24:29]
    Path("vast.png").write_bytes(png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])
    nrrd = "NRRD0004\ntype: uchar\ndimension: {}\nsizes: {}\nencoding: raw\n{}\nabc"
    for name, fields in {
        "vast": (3, "90000 90000 90000", ""),
        "large": (3, "2000 2000 900", ""),
        "line": (1, "3", ""),
        "five": (5, "2 2 2 2 2", ""),
        "flat": (2, "3 1", "spacings: 0 1\n"),
    }.items():
        Path(f"{name}.nrrd").write_text(nrrd.format(*fields))
    Path("empty").mkdir()
    for path in ("vast.png", *Path().glob("*.nrrd"), "empty", "missing.png"):
        assert "cannot read" in refused(path, "-o", "m.png", *CLICKS, limits=GIBIBYTE)


def test_a_small_object_in_a_large_image_fits_a_gibibyte():
    write(np.pad(picture(), ((0, 4032), (0, 4016)), mode="edge"), "large.png")
    run("segment", "large.png", "-o", "m.png", "--inside=40,30", "--overlay=o.png", limits=GIBIBYTE)
    assert jaccard(read("m.png"), read("large.png") > 150) > 0.97


def test_the_pixel_file_of_a_header_is_an_input_too():
    write(picture(), "scan.mhd")
    Path("scan.mhd").rename("header.mhd")
    assert "replace an input" in refused("header.mhd", "-o", "out.png", "--report", "scan.raw", *CLICKS)


@pytest.mark.parametrize("extension", ["nii.gz", "nrrd", "mha"])
def test_a_changed_byte_in_a_compressed_file_is_noticed(extension):
    path = Path(f"a.{extension}")
    sitk.WriteImage(sitk.GetImageFromArray(picture()), path, useCompression=True)
    content = bytearray(path.read_bytes())
    content[-300] ^= 1
    path.write_bytes(content)
    assert f"cannot read {path}" in refused(path, "-o", "m.nrrd", *CLICKS)
