"""The parts of an object's result."""

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._arguments import Axis

Mesh = tuple[NDArray[np.float64], NDArray[np.int64]]


@dataclass(frozen=True)
class Measurements:
    """The size of a contour, in the result's units.

    The diameters lie between parallel tangents. The ellipse has the contour's second moments; its axes are whole
    lengths, and its angle is in degrees from the plane's first index axis towards its second.
    """

    area: float
    perimeter: float
    longest_diameter: float
    shortest_diameter: float
    ellipse_major_axis: float
    ellipse_minor_axis: float
    ellipse_angle: float
    ellipse_circumference: float


@dataclass(frozen=True, eq=False)
class Section:
    """An object's outline in one plane.

    Attributes:
        axis, slice, frame: The plane. In a 2D loop, `slice` counts the frames.
        annotated: Whether marks in this plane started it, and not a neighbour.
        contour: One row for each vertex, in the space of the points. The first is not repeated.
        confidence: For each vertex, from 0 (the shape prior bridged a gap) to 1 (a clear boundary).
        support: The share of the perimeter that the image supports.
    """

    axis: Axis
    slice: int
    frame: int
    annotated: bool
    contour: NDArray[np.float64] = field(repr=False)
    confidence: NDArray[np.float64] = field(repr=False)
    support: float
    measurements: Measurements
    iterations: int
    stopped: Literal["stable", "iteration limit", "no further loop"]


@dataclass(frozen=True)
class Alternative:
    """Another object that the marks may mean: the `alternative` that gives it, and its rough longest diameter."""

    alternative: int
    longest_diameter: float


@dataclass(frozen=True)
class Intensity:
    """One channel's values in an object's pixels, in the first marked frame.

    Attributes:
        channel, name: Its number from 0, and its name in the file, if any.
        units: Such as "HU" or "SUVbw"; empty if the file does not say.
    """

    channel: int
    name: str
    mean: float
    sd: float
    min: float
    max: float
    median: float
    units: str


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


class Change(dict[str, Any]):
    """A lesion at a later visit, against the first. Each key is an attribute too.

    Attributes:
        volume_ratio, volume_ratio_interval: The interval is right nine times in ten. None if it was not measured.
        doubling_days: Negative for halving; None without dates.
        verdict: "grown", "shrunk", "unchanged", "gone" or "unclear".
        finding: "found", "merged", "cut", "gone", "out of view", "not found" or "ambiguous".
    """

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"a change has no attribute {name!r}")
        return self[name]
