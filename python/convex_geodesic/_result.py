"""What a segmentation returns."""

import base64
import html
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Axis, Space
from ._image import Image
from ._overlay import Overlay, png
from ._surface import Mesh, Recist, Surface

_MOST_LISTED = 10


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
        annotated: Whether annotations in this plane started it, and not a neighbour.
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
    """Another reading of the annotations: the value of `alternative` that gives it, and its rough longest diameter."""

    alternative: int
    longest_diameter: float


@dataclass(frozen=True)
class Intensity:
    """One channel's values in an object's pixels, in the first annotated frame.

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
class ObjectResult:
    """One object.

    Attributes:
        sections: By frame, then by slice.
        volumes: For each frame, in the result's volume units. Empty unless the image has slices.
        shape: What it was found as.
        surfaces: One for each of the volumes.
        recist: In the first annotated frame.
        doubtful: Whether to look at it before using it. The result's warnings say why, and which click would settle it.
        alternatives: The other readings, best first.
        intensity: For every channel, chosen or not.
    """

    label: int
    name: str
    sections: tuple[Section, ...] = field(repr=False)
    volumes: tuple[float, ...]
    shape: Literal["plane", "solid", "stack"] = "plane"
    surfaces: tuple[Surface, ...] = field(default=(), repr=False)
    recist: Recist | None = field(default=None, repr=False)
    doubtful: bool = False
    alternatives: tuple[Alternative, ...] = field(default=(), repr=False)
    intensity: tuple[Intensity, ...] = field(default=(), repr=False)

    @property
    def key(self) -> Section:
        """The first annotated section."""
        return next(section for section in self.sections if section.annotated)

    @property
    def volume(self) -> float | None:
        """The volume in the first annotated frame."""
        return self.volumes[self.key.frame] if self.volumes else None

    @property
    def surface(self) -> Surface | None:
        """The surface in the first annotated frame, which the properties below describe."""
        return self.surfaces[self.key.frame] if self.surfaces else None

    @property
    def mesh(self) -> Mesh | None:
        return (self.surface.vertices, self.surface.faces) if self.surface else None

    @property
    def surface_area(self) -> float | None:
        return self.surface.area if self.surface else None

    @property
    def longest_diameter_3d(self) -> float | None:
        return self.surface.longest_diameter if self.surface else None

    @property
    def sphericity(self) -> float | None:
        return self.surface.sphericity if self.surface else None

    @property
    def surface_support(self) -> float | None:
        return self.surface.support if self.surface else None


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A segmentation. Its properties describe the first object's first annotated contour; `objects` has them all.

    Attributes:
        mask: Each object's label on the image's grid, 0 elsewhere, as an image of the input's kind.
        warnings: What to know before trusting it, such as a contour that the image did not support.
        units, volume_units: "mm" and "mL", a microscope file's own such as "um" and "um^3", or "pixels" and "voxels"
            if the image has no real spacing.
    """

    mask: Any
    objects: tuple[ObjectResult, ...]
    warnings: tuple[str, ...]
    units: str
    volume_units: str
    _overlay: Overlay

    @property
    def sections(self) -> tuple[Section, ...]:
        return self.objects[0].sections

    @property
    def contour(self) -> NDArray[np.float64]:
        return self.objects[0].key.contour

    @property
    def confidence(self) -> NDArray[np.float64]:
        return self.objects[0].key.confidence

    @property
    def support(self) -> float:
        return self.objects[0].key.support

    @property
    def measurements(self) -> Measurements:
        return self.objects[0].key.measurements

    @property
    def volume(self) -> float | None:
        return self.objects[0].volume

    @property
    def shape(self) -> Literal["plane", "solid", "stack"]:
        return self.objects[0].shape

    @property
    def mesh(self) -> Mesh | None:
        return self.objects[0].mesh

    @property
    def surface_area(self) -> float | None:
        return self.objects[0].surface_area

    @property
    def longest_diameter_3d(self) -> float | None:
        return self.objects[0].longest_diameter_3d

    @property
    def sphericity(self) -> float | None:
        return self.objects[0].sphericity

    @property
    def surface_support(self) -> float | None:
        return self.objects[0].surface_support

    @property
    def recist(self) -> Recist | None:
        return self.objects[0].recist

    @property
    def doubtful(self) -> bool:
        return self.objects[0].doubtful

    @property
    def alternatives(self) -> tuple[Alternative, ...]:
        return self.objects[0].alternatives

    @property
    def intensity(self) -> tuple[Intensity, ...]:
        return self.objects[0].intensity

    def overlay(self) -> NDArray[np.uint8]:
        """An RGB picture of the image, as it is at the first call, with contours and annotations. A volume is
        shown in three orthogonal sections."""
        return self._overlay.rgb().copy()

    def png(self) -> bytes:
        """The overlay as a PNG file."""
        return png(self._overlay.rgb())

    def __repr__(self) -> str:
        lines = [f"Result with {len(self.objects)} object{'s' * (len(self.objects) > 1)}"]
        for entries in ([self._describe(entry) for entry in self.objects], [f"warning: {w}" for w in self.warnings]):
            lines += entries[:_MOST_LISTED]
            if len(entries) > _MOST_LISTED:
                lines.append(f"and {len(entries) - _MOST_LISTED} more")
        return "\n  ".join(lines)

    def _repr_png_(self) -> bytes:
        return self.png()

    def _repr_html_(self) -> str:
        picture = base64.b64encode(self.png()).decode()
        return f'<pre>{html.escape(repr(self))}</pre><img alt="overlay" src="data:image/png;base64,{picture}">'

    def _describe(self, entry: ObjectResult) -> str:
        size = entry.key.measurements
        parts = [
            f"area {size.area:.1f} {self.units}{'' if self.units == 'pixels' else '^2'}",
            f"diameters {size.longest_diameter:.1f} x {size.shortest_diameter:.1f} {self.units}",
            f"support {entry.key.support:.0%}",
        ]
        if len(entry.sections) > 1:
            parts.append(f"{len(entry.sections)} contours")
        if entry.volume is not None:
            parts.append(f"volume {entry.volume:.6g} {self.volume_units}")
        if entry.doubtful:
            parts.append("doubtful")
        return f"label {entry.label}{f' ({entry.name})' if entry.name else ''}: {', '.join(parts)}"


def _section(fields: dict[str, Any]) -> Section:
    return Section(measurements=Measurements(**fields.pop("measurements")), **fields)


def _object(fields: dict[str, Any]) -> ObjectResult:
    return ObjectResult(
        sections=tuple(map(_section, fields.pop("sections"))),
        volumes=tuple(fields.pop("volumes")),
        surfaces=tuple(Surface(**surface) for surface in fields.pop("surfaces")),
        recist=Recist(**fields.pop("recist")),
        alternatives=tuple(Alternative(*other) for other in fields.pop("alternatives")),
        intensity=tuple(Intensity(*values) for values in fields.pop("intensity")),
        **fields,
    )


def result_of(outcome: _core.Outcome, image: Image, space: Space) -> Result:
    return Result(
        image.mask(outcome),
        tuple(map(_object, outcome.objects(space))),
        (*image.description.warnings, *outcome.warnings()),
        image.geometry.length_units(),
        image.geometry.volume_units(),
        Overlay(lambda: outcome.overlay(image.pixels())),
    )
