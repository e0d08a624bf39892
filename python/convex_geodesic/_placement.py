"""An image's geometry as the toolkits and as the core have it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core


def _padded(values: tuple[Any, ...], fill: int) -> list[Any]:
    return [*values, *[fill] * (4 - len(values))]


@dataclass(frozen=True)
class Placement:
    """Where an image's pixels lie, in the order x, y, z, t. The origin is that of the first pixel in memory."""

    spacing: tuple[float, ...]
    origin: tuple[float, ...]
    direction: NDArray[np.float64]

    @property
    def is_default(self) -> bool:
        upright = np.array_equal(self.direction, np.eye(len(self.origin)))
        return upright and set(self.spacing) == {1} and not any(self.origin)

    @staticmethod
    def of(geometry: _core.Geometry) -> "Placement":
        count = geometry.dimension
        direction = np.eye(4)
        direction[:3, :3] = np.transpose(geometry.axes)
        return Placement(
            tuple(geometry.spacing[:count]), tuple(geometry.origin[:count]), direction[:count, :count].copy()
        )

    def geometry(self, shape: tuple[int, ...], calibrated: bool) -> _core.Geometry:
        """For pixels of this shape, without their channels."""
        axes = np.eye(3)
        count = min(3, len(shape))
        axes[:count, :count] = self.direction[:count, :count].T
        size, spacing, origin = _padded(shape[::-1], 1), _padded(self.spacing, 1), _padded(self.origin, 0)
        return _core.Geometry(len(shape), size, spacing, origin, axes.tolist(), calibrated)
