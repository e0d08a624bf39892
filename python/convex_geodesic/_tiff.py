"""The pages of a TIFF, of which tifffile decodes the tiles or strips that the core asks for."""

import contextlib
import importlib
import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._placement import Placement


@contextlib.contextmanager
def _failing_as_value_error() -> Iterator[None]:
    try:
        yield
    except (MemoryError, ImportError):
        raise
    except Exception as error:  # each codec has its own kind
        raise ValueError(str(error)) from None


class _Page:
    """It needs no open file, so any thread and any forked child may read it."""

    def __init__(self, page: Any) -> None:
        self.planes, _, self.height, self.width, self.samples = page.shaped
        self.dtype = page.dtype.newbyteorder("=")
        rows = min(page.rowsperstrip or self.height, self.height)
        self.tile = (page.tilewidth, page.tilelength) if page.is_tiled else (self.width, rows)
        self._places = list(zip(page.dataoffsets, page.databytecounts, strict=True))
        self._decode = page.decode
        self._tables = {"jpegtables": page.jpegtables, "jpegheader": page.jpegheader}

    def layout(self) -> tuple[object, ...]:
        return self.height, self.width, self.planes * self.samples, self.dtype

    def try_codec(self, file: BinaryIO) -> None:
        """Raises ImportError if it is missing. Damage is left to be found where it matters."""
        try:
            self._decoded(file, next((i for i, (_, length) in enumerate(self._places) if length), 0))
        except Exception as error:
            if isinstance(error, ImportError) or "'imagecodecs' package" in str(error):
                raise ImportError(str(error)) from None

    def read(self, file: BinaryIO, x: tuple[int, int], y: tuple[int, int], out: NDArray[Any]) -> None:
        width, height = self.tile
        across, in_plane = -(-self.width // width), len(self._places) // self.planes
        lefts, tops = range(x[0] // width * width, x[1], width), range(y[0] // height * height, y[1], height)
        for plane, top, left in itertools.product(range(self.planes), tops, lefts):
            if (tile := self._decoded(file, plane * in_plane + top // height * across + left // width)) is not None:
                x0, x1, y0, y1 = max(left, x[0]), min(left + width, x[1]), max(top, y[0]), min(top + height, y[1])
                part = tile[0, y0 - top : y1 - top, x0 - left : x1 - left]
                if part.shape[:2] != (y1 - y0, x1 - x0):
                    raise ValueError("a tile or strip is smaller than its header says")
                out[y0 - y[0] : y1 - y[0], x0 - x[0] : x1 - x[0], plane] = part

    def _decoded(self, file: BinaryIO, index: int) -> Any:
        """Indexed by z, y, x and sample; None where a sparse file leaves out zeros."""
        offset, length = self._places[index]
        file.seek(offset)
        return self._decode(file.read(length), index, **self._tables)[0] if length else None


class TiffPages:
    """Raises ImportError if tifffile or a codec is missing.

    Attributes:
        tile: The width and height of the first page's tiles or strips.
    """

    def __init__(self, path: Path, numbers: list[int]) -> None:
        self._path = path.absolute()
        with _failing_as_value_error(), importlib.import_module("tifffile").TiffFile(path) as file:
            self._pages = [_Page(file.pages[number].aspage()) for number in numbers]
        for number, page in zip(numbers, self._pages, strict=True):
            if page.layout() != self._pages[0].layout():
                raise ValueError(f"its page {number} differs in size or type from the others")
        with path.open("rb") as stream:
            self._pages[0].try_codec(stream)
        self.tile = self._pages[0].tile

    def describe(self) -> tuple[NDArray[Any], _core.Geometry]:
        page = self._pages[0]
        placement = Placement((1.0,) * 3, (0.0,) * 3, np.eye(3))
        pixel = np.zeros((1, 1, 1, 1, page.planes * page.samples), page.dtype)
        return pixel, placement.geometry((len(self._pages), page.height, page.width), False)

    def read(self, place: int, x: tuple[int, int], y: tuple[int, int], memory: memoryview) -> None:
        """Fills the memory with the pixels of one page from the first column and row up to the second."""
        page = self._pages[place]
        out = np.frombuffer(memory, page.dtype).reshape(y[1] - y[0], x[1] - x[0], page.planes, page.samples)
        with _failing_as_value_error(), self._path.open("rb") as file:
            page.read(file, x, y, out)
