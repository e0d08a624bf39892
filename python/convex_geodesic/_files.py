"""Image files. The core describes them as the program does, and SimpleITK or itk, tifffile and pydicom decode them."""

import importlib
import math
import struct
import sys
import tempfile
import zlib
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._placement import Placement
from ._tiff import TiffPages
from ._toolkits import Toolkit, installed_toolkit, point_map

_PNG_HEADER = 33
_PNG_WITH_PALETTE = 3


def _has_palette(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(_PNG_HEADER)
    return start.startswith(b"\x89PNG") and start[25:26] == bytes([_PNG_WITH_PALETTE])


def _with_grey_palette(png: bytes) -> bytes:
    """The picture with each index as its colour, since SimpleITK always applies a palette."""
    start = _PNG_HEADER
    while png[start + 4 : start + 8] not in (b"PLTE", b""):
        start += 12 + int.from_bytes(png[start : start + 4], "big")
    length = int.from_bytes(png[start : start + 4], "big")
    chunk = b"PLTE" + bytes(index // 3 for index in range(min(length, 3 * 256)))
    return png[: start + 4] + chunk + struct.pack(">I", zlib.crc32(chunk)) + png[start + 12 + length :]


def _by_pydicom(path: Path, cause: str) -> tuple[NDArray[Any], _core.Geometry, object]:
    """The pixels of a DICOM file that the toolkit failed on for that cause. The core places them by their tags."""
    with path.open("rb") as file:
        if file.read(132)[128:] != b"DICM":
            raise ValueError(cause)
    try:
        data = importlib.import_module("pydicom").dcmread(path)
        pixels = data.pixel_array.reshape(1, -1, data.Rows, data.Columns, data.SamplesPerPixel)
    except Exception:  # it is missing, lacks a plug-in, or fails too
        raise ValueError(f"{cause}; `pip install pydicom pyjpegls pylibjpeg[all]` reads more kinds") from None
    if pixels.shape[-1] > 1 or not data.PhotometricInterpretation.startswith("MONOCHROME"):
        raise ValueError(cause)
    spacing = (1.0, 1.0, abs(float(data.get("SpacingBetweenSlices") or 1)))
    pixels = np.ascontiguousarray(pixels, pixels.dtype.newbyteorder("="))
    return pixels, Placement(spacing, (0.0,) * 3, np.eye(3)).geometry(pixels.shape[1:4], False), None


class _Codecs:
    """What the core calls. A ValueError says that the toolkit failed on the file."""

    @cached_property
    def _toolkit(self) -> Toolkit:
        return installed_toolkit()

    def decode(self, path: Path, indices: bool) -> tuple[NDArray[Any], _core.Geometry, object]:
        if indices and _has_palette(path):
            with tempfile.TemporaryDirectory() as folder:
                copy = Path(folder, "indices.png")
                copy.write_bytes(_with_grey_palette(path.read_bytes()))
                colours, geometry, _ = self.decode(copy, False)
                return colours[..., :1].copy(), geometry, None
        try:
            image = self._toolkit.read(path)
        except (RuntimeError, KeyError) as error:
            return _by_pydicom(path, str(error).encode(errors="replace").decode().strip())
        pixels = self._toolkit.view(image)
        if pixels.dtype.kind == "c":
            pixels = pixels[..., np.newaxis].view(pixels.real.dtype)
        placement = self._toolkit.placement(image)
        shape = pixels.shape[: len(placement.origin)]
        if len(shape) < 2 or math.prod(shape[:-4]) > 1:
            raise ValueError(f"it has {len(shape)} dimensions, but x and y, and at most z and time, are handled")
        placement = replace(placement, spacing=placement.spacing[:4], origin=placement.origin[:4])
        return pixels.reshape(*(1, 1, *shape)[-4:], -1), placement.geometry(shape[-4:], False), image

    def describe(self, path: Path) -> tuple[NDArray[Any], _core.Geometry] | None:
        try:
            header = self._toolkit.header(path)
        except RuntimeError:
            return None  # decoding says why
        if header is None:
            return None
        pixel, shape, placement = header
        if not 2 <= len(shape) <= 4 or min(placement.spacing) <= 0 or pixel.dtype.kind == "c":
            return None
        return pixel.reshape(1, 1, 1, 1, -1), placement.geometry(shape, False)

    def decode_tiff(self, path: Path, numbers: list[int]) -> TiffPages | None:
        try:
            return TiffPages(path, numbers)
        except ImportError:
            return None

    def encode(self, path: Path, image: _core.Description) -> None:
        geometry = image.geometry()
        pixels = image.pixels().reshape(geometry.size[: geometry.dimension][::-1]).copy()
        self._toolkit.write(self._toolkit.image(pixels, Placement.of(geometry)), path)

    def read_transform(self, path: Path) -> object:
        try:
            return point_map(self._toolkit.read_transform(path))
        except RuntimeError:
            raise ValueError("it is not ITK's .tfm, .txt, .mat or .h5, or elastix's TransformParameters") from None

    def inflate(self, data: bytes, most: int, raw: bool) -> bytes:
        parts: list[bytes] = []
        while data and most > 0:
            stream = zlib.decompressobj(-zlib.MAX_WBITS if raw else zlib.MAX_WBITS + 32)
            try:
                parts.append(stream.decompress(data, min(most, sys.maxsize)))
            except zlib.error:
                break
            most -= len(parts[-1])
            if most > 0 and not raw and not stream.eof:
                parts.pop()
            data = b"" if raw else stream.unused_data  # a gzip file may have several members
        return b"".join(parts)

    def checksum(self, data: memoryview, is_gzip: bool, start: int) -> int:
        return zlib.crc32(data, start) if is_gzip else zlib.adler32(data, start)

    def deflate(self, data: bytes) -> bytes:
        stream = zlib.compressobj(wbits=-zlib.MAX_WBITS)
        return stream.compress(data) + stream.flush(zlib.Z_SYNC_FLUSH)


def codecs() -> _core.Codecs:
    return _core.Codecs(_Codecs())


def existing(path: Any) -> Path:
    if not Path(path).exists():
        raise FileNotFoundError(f"there is no image at {path}; check the path")
    return Path(path)
