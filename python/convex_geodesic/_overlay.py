"""The picture of a result."""

import struct
import zlib
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

_SIGNATURE = b"\x89PNG\r\n\x1a\n"


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(rgb: NDArray[np.uint8]) -> bytes:
    height, width, _ = rgb.shape
    rows = np.pad(rgb.reshape(height, -1), ((0, 0), (1, 0)))  # each starts with filter type 0
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    return (
        _SIGNATURE + _chunk(b"IHDR", header) + _chunk(b"IDAT", zlib.compress(rows.tobytes(), 3)) + _chunk(b"IEND", b"")
    )


class Overlay:
    """A picture that is drawn when first asked for. It pickles compressed and without the image behind it."""

    def __init__(self, source: Callable[[], NDArray[np.uint8]] | NDArray[np.uint8]) -> None:
        self._source = source

    def rgb(self) -> NDArray[np.uint8]:
        source = self._source
        self._source = drawn = source if isinstance(source, np.ndarray) else source()
        return drawn

    def __getstate__(self) -> tuple[tuple[int, ...], bytes]:
        return self.rgb().shape, zlib.compress(self.rgb().tobytes(), 1)

    def __setstate__(self, state: tuple[tuple[int, ...], bytes]) -> None:
        self._source = np.frombuffer(zlib.decompress(state[1]), np.uint8).reshape(state[0])
