"""Slides and stacks as microscopes save them."""

from pathlib import Path

import numpy as np
import tifffile
from exported_files import Export, flat, last_of, solid, tiff
from program_support import picture

RGB = ("red", "green", "blue")


def colours():
    return np.dstack([picture(), picture() // 2, 255 - picture()])


def aperio(compression):
    options = {"description": "Aperio Image Library v12\r\n80x64|AppMag = 40|MPP = 0.2500", "metadata": None}
    with tifffile.TiffWriter("a.svs") as file:
        file.write(colours(), tile=(32, 32), compression=compression, **options)
        file.write(colours()[::4, ::4], **options)
        file.write(colours()[::2, ::2], tile=(32, 32), compression=compression, **options)
    return flat("a.svs", "um", 10, channels=RGB)


def qptiff():
    options = {"description": "<PerkinElmer-QPI-ImageDescription/>", "metadata": None, "photometric": "minisblack"}
    with tifffile.TiffWriter("a.qptiff") as file:
        for plane in (*np.moveaxis(last_of(2), -1, 0), picture()[::2, ::2]):
            file.write(plane, resolution=(2e4, 2e4), resolutionunit="centimeter", **options)
    return flat("a.qptiff", "um", 20, channels=("", ""))


def separate_planes():
    pixels = np.moveaxis(last_of(2), -1, 0).astype(np.float32)
    options = {"planarconfig": "separate", "compression": "zstd", "predictor": True, "rowsperstrip": 7}
    return flat(tiff("a.tif", pixels, photometric="minisblack", **options), channels=("", ""))


def one_directory():
    metadata = {"axes": "ZYX", "unit": "um", "spacing": 2.5}
    options = {"imagej": True, "truncate": True, "byteorder": ">", "resolution": (1.25, 1.25), "metadata": metadata}
    return Export(tiff("a.tif", 3 * solid().astype(np.uint16), **options), "um")


def numbered(name="z{}_c1.tif", numbers=range(1, 15)):
    Path("slices").mkdir(exist_ok=True)
    for number, plane in zip(numbers, solid(), strict=True):
        tiff(f"slices/{name.format(number)}", plane)
    Path("slices/notes.txt").write_text("no picture")
    return "slices"


MICROSCOPES = {
    "aperio-jpeg": lambda: aperio("jpeg"),
    "aperio-deflate": lambda: aperio("zlib"),
    "qptiff": qptiff,
    "separate-planes": separate_planes,
    "imagej-past-4-gib": one_directory,
}
