"""What is measured of a whole object."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ._arguments import Axis

Mesh = tuple[NDArray[np.float64], NDArray[np.int64]]


@dataclass(frozen=True, eq=False)
class Surface:
    """An object's closed surface in one frame, measured in the result's units as the IBSI reference manual defines.

    Attributes:
        vertices: One row for each, in LPS whatever the space of the points. An array's origin is its first voxel.
        faces: Three rows of `vertices` for each triangle, counter-clockwise as seen from outside.
        confidence: For each vertex, from 0 (the image shows nothing there) to 1 (a clear boundary).
        support: The share of the area that the image supports.
    """

    vertices: NDArray[np.float64] = field(repr=False)
    faces: NDArray[np.int64] = field(repr=False)
    confidence: NDArray[np.float64] = field(repr=False)
    support: float
    area: float
    longest_diameter: float
    sphericity: float


@dataclass(frozen=True, eq=False)
class Recist:
    """The longest diameter in any axial slice, and the longest chord at right angles to it there.

    Attributes:
        axis, slice: That slice. A stack is measured in its own slices.
        long_axis_ends, short_axis_ends: Two rows each, in the space of the points.
    """

    axis: Axis
    slice: int
    long_axis: float
    short_axis: float
    long_axis_ends: NDArray[np.float64] = field(repr=False)
    short_axis_ends: NDArray[np.float64] = field(repr=False)
