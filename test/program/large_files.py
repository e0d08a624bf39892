"""Files whose pixels are read only where they are used. Each writer returns its file and the values that it means."""

from pathlib import Path

import nibabel
import numpy as np
import SimpleITK as sitk
import tifffile
from program_support import write, write_slice

# The ball's centre is a corner of four tiles, and the images end within their last tiles.
FLAT_CLICKS = [(1044, 512), (1024, 532), (1004, 512), (1024, 492)]
SOLID_CLICKS = [(140, 128, 20), (128, 140, 20), (116, 128, 20), (128, 116, 20)]


def ball(shape, centre, radius):
    distances = np.sqrt(
        sum((axis - at) ** 2 for axis, at in zip(np.ogrid[tuple(map(slice, shape))], centre, strict=True))
    )
    return (300 + 900 * (distances < radius) + np.random.default_rng(0).integers(0, 200, shape)).astype(np.uint16)


def slide():
    return ball((700, 2100), (512, 1024), 20)


def stains():
    return np.dstack([slide(), slide()[::-1], 2000 - slide()])


def scan():
    return ball((41, 170, 190), (20, 128, 128), 12)


def tiff(pixels, stored=None, **options):
    tifffile.imwrite("a.tif", pixels if stored is None else stored, **options)
    return "a.tif", pixels


def stains_first(**options):
    return tiff(stains(), np.moveaxis(stains(), -1, 0), photometric="minisblack", **options)


def with_no_data():
    pixels = slide().astype(np.float32)
    pixels[510:514, 1020:1030] = -9
    return tiff(np.where(pixels < 0, np.nan, pixels), pixels, tile=(64, 64), extratags=[(42113, "s", 0, "-9")])


def nifti(stored, meant, slope=1, intercept=0):
    header = nibabel.Nifti1Header(endianness=stored.dtype.byteorder)
    header.set_data_shape(stored.shape)
    header.set_data_dtype(stored.dtype)
    header.set_slope_inter(slope, intercept)
    header.set_data_offset(352)
    header.set_xyzt_units("mm")
    Path("a.nii").write_bytes(header.binaryblock + bytes(4) + stored.tobytes("F"))
    return "a.nii", meant


def nifti_with_channels():
    pixels = np.stack([scan(), 2000 - scan()], axis=-1)
    return nifti(np.moveaxis(pixels.T, 0, -1)[:, :, :, np.newaxis], pixels)


def big_endian(name, little, big):
    content = Path(write(scan(), name)).read_bytes()
    assert little in content
    Path(name).write_bytes(content[: -scan().nbytes].replace(little, big) + scan().byteswap().tobytes())
    return name, scan()


def vector_nrrd():
    sitk.WriteImage(sitk.GetImageFromArray(stains(), isVector=True), "a.nrrd")
    return "a.nrrd", stains()


def dicom_series():
    tags = {"BitsStored": 12, "HighBit": 11, "RescaleIntercept": -1024, "SOPClassUID": "1.2.840.10008.5.1.4.1.1.2"}
    for z, plane in enumerate(scan()):
        write_slice(f"{z:02}", z, plane | 0x8000, PixelSpacing=[1, 1], RescaleSlope=1 + z % 2 / 64, **tags)
    return "series", scan() * (1 + np.arange(41) % 2 / 64)[:, None, None] - 1024


LARGE = {
    "tiles": lambda: tiff(stains(), tile=(256, 128), compression="zlib", photometric="rgb"),
    "strips": lambda: tiff(slide(), rowsperstrip=3, compression="lzw"),
    "one-strip": lambda: tiff(slide(), byteorder=">"),
    "separate-planes": lambda: stains_first(planarconfig="separate", tile=(64, 64), compression="zlib"),
    "ome-channels": lambda: stains_first(ome=True, metadata={"axes": "CYX"}, tile=(128, 128), compression="zlib"),
    "no-data": with_no_data,
    "tiled-stack": lambda: tiff(scan(), tile=(64, 64), compression="zlib"),
    "nifti": lambda: nifti(scan().T, scan()),
    "nifti-scaled": lambda: nifti(scan().T.astype(">i2"), 0.5 * scan() - 1024, 0.5, -1024),
    "nifti-channels": nifti_with_channels,
    "nrrd": lambda: big_endian("a.nrrd", b"endian: little", b"endian: big"),
    "nrrd-channels": vector_nrrd,
    "nrrd-detached": lambda: (write(scan(), "a.nhdr"), scan()),
    "metaimage": lambda: big_endian("a.mha", b"MSB = False", b"MSB = True"),
    "metaimage-detached": lambda: (write(scan(), "a.mhd"), scan()),
    "dicom": dicom_series,
}


def packed_twin(pixels):
    """The same values in a file that can only be read whole."""
    has_channels = pixels.shape[-1] <= 3
    sitk.WriteImage(sitk.GetImageFromArray(pixels.astype(np.float32), isVector=has_channels), "twin.nrrd", True, 1)
    return "twin.nrrd", SOLID_CLICKS if pixels.ndim - has_channels == 3 else FLAT_CLICKS


def blank_slide(side):
    """A slide that would fill `side` squared times two bytes, with the object of slide()."""
    head = np.pad(slide(), ((0, 324), (0, 972)))
    tiles = (
        head[y : y + 1024, x : x + 1024] if y < 1024 and x < 3072 else None
        for y in range(0, side, 1024)
        for x in range(0, side, 1024)
    )
    tifffile.imwrite("a.tif", tiles, shape=(side, side), dtype=np.uint16, tile=(1024, 1024), compression="zlib")
    return "a.tif"


def damage_tile(path, x, y):
    with tifffile.TiffFile(path) as file:
        page = file.pages[0]
        offset = page.dataoffsets[y // page.tilelength * -(-page.imagewidth // page.tilewidth) + x // page.tilewidth]
    with open(path, "r+b") as file:
        file.seek(offset)
        file.write(b"\xff" * 64)
