"""What a segmentation returns."""

import base64
import copy
import html
import json
from dataclasses import dataclass, field, fields
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._image import Image
from ._overlay import Overlay, png
from ._parts import Alternative, Change, Intensity, Measurements, Mesh, Recist, Section, Surface

_MOST_LISTED = 10
_OF_THE_KEY = ("contour", "confidence", "measurements")


@dataclass(frozen=True, eq=False)
class ObjectResult:
    """One object. Each measurement, such as `area` or `sphericity`, and each key of its report is an attribute too.

    Attributes:
        sections: By frame, then by slice.
        volumes: For each frame, in the result's volume units. Empty unless the image has slices.
        shape: What it was found as.
        surfaces: One for each of the volumes.
        recist: In the first marked frame.
        doubtful: Whether to look at it before using it. The result's warnings say why, and which click would settle it.
        alternatives: The other objects that the marks may mean, likeliest first.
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
    _named: dict[str, Any] = field(default_factory=dict, repr=False)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._named:
            raise AttributeError(f"a result has no attribute {name!r}")
        return self._named[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._named]

    @property
    def key(self) -> Section:
        """The first marked section."""
        if not self.sections:
            raise ValueError(f"label {self.label} has no outline at this visit; its change says why")
        return next(section for section in self.sections if section.annotated)

    @property
    def surface(self) -> Surface | None:
        """The surface in the first marked frame."""
        return self.surfaces[self.key.frame] if self.surfaces else None

    @property
    def mesh(self) -> Mesh | None:
        return (self.surface.vertices, self.surface.faces) if self.surface else None


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A segmentation. It has the attributes of the first of its `objects`, such as `volume` and `doubtful`.

    It also has `contour`, `confidence` and `measurements`, of that object's first marked section, and each key of the
    report, such as `request` and `software_version`.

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
    _report: dict[str, Any]
    _table: list[dict[str, Any]]

    @property
    def mesh(self) -> Mesh | None:
        """The first object's closed surface, in its first marked frame unless `mesh_frame` named another."""
        first, frame = self.objects[0], self._report["request"]["options"]["mesh_frame"]
        return (
            first.mesh
            if frame is None or not first.surfaces
            else (first.surfaces[frame].vertices, first.surfaces[frame].faces)
        )

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in _OF_THE_KEY:
            return getattr(self.objects[0].key, name)
        return (
            copy.deepcopy(self._report[name])
            if name in self._report and not hasattr(self.objects[0], name)
            else getattr(self.objects[0], name)
        )

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *_OF_THE_KEY, *self._report, *dir(self.objects[0])})

    def to_dict(self) -> dict[str, Any]:
        """The report that the program writes, for `json.dump`."""
        return copy.deepcopy(self._report)

    def table(self) -> list[dict[str, Any]]:
        """One flat dictionary for each object, for `pandas.DataFrame`, with the columns of a cohort's measurements.

        With several channels, each has its own intensities: `intensity_mean_0`, `intensity_mean_1` and so on."""
        return [dict(row) for row in self._table]

    def overlay(self) -> NDArray[np.uint8]:
        """An RGB picture of the image, as it is at the first call, with contours and marks. A volume is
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
        name = f"label {entry.label}{f' ({entry.name})' if entry.name else ''}"
        if not entry.sections:
            return f"{name}: {entry.change.finding}"
        size = entry.key.measurements
        parts = [
            f"area {size.area:.1f} {self.units}{'' if self.units == 'pixels' else '^2'}",
            f"diameters {size.longest_diameter:.1f} x {size.shortest_diameter:.1f} {self.units}",
        ]
        if not np.isnan(entry.key.support):
            parts.append(f"support {entry.key.support:.0%}")
        if len(entry.sections) > 1:
            parts.append(f"{len(entry.sections)} contours")
        if entry.volume is not None:
            low, high = entry.volume_interval
            parts.append(
                f"volume {entry.volume:.6g} {self.volume_units}" + f" ({low:.3g} to {high:.3g})" * (low < high)
            )
        if change := getattr(entry, "change", None):
            low, high = change.volume_ratio_interval
            parts.append(f"{change.volume_ratio:.3g} times the first ({low:.3g} to {high:.3g}): {change.verdict}")
        if entry.doubtful:
            parts.append("doubtful")
        return f"{name}: {', '.join(parts)}"


def _or_nan(value: Any) -> Any:
    return np.nan if value is None else value


def _section(axis: Any, reported: dict[str, Any], contour: Any, confidence: Any, values: dict[str, Any]) -> Section:
    return Section(
        axis=axis,
        contour=contour,
        confidence=confidence,
        measurements=Measurements(**{member.name: values[member.name] for member in fields(Measurements)}),
        support=_or_nan(reported["support"]),
        **{name: reported[name] for name in ("slice", "frame", "annotated", "iterations", "stopped")},
    )


def _surface(vertices: Any, faces: Any, confidence: Any, values: dict[str, Any]) -> Surface:
    names = ("surface_support", "surface_area", "longest_diameter_3d", "sphericity")
    return Surface(vertices, faces, confidence, *(_or_nan(values[name]) for name in names))


def _intensity(reported: dict[str, Any]) -> Intensity:
    values: dict[str, Any] = {name: _or_nan(value) for name, value in reported.items()}
    values.setdefault("units", "")
    return Intensity(**values)


def _object(reported: dict[str, Any], native: dict[str, Any]) -> ObjectResult:
    axes: Any = "xyz"
    values, ends = dict(native["record"]), native["recist_ends"]
    at, long_axis, short_axis = (values[f"recist_{name}"] for name in ("slice", "long_axis", "short_axis"))
    sections = zip(reported["contours"], native["sections"], strict=True)
    change = {"change": Change(reported["change"]), **reported["change"]} if "change" in reported else {}
    return ObjectResult(
        reported["label"],
        reported["name"],
        tuple(_section(axes[reported["axis"]], entry, *arrays) for entry, arrays in sections),
        tuple(reported["volume_by_frame"]),
        reported["shape"],
        tuple(_surface(*surface) for surface in native["surfaces"]),
        None if at is None else Recist(axes[reported["recist"]["axis"]], at, long_axis, short_axis, ends[:2], ends[2:]),
        reported["doubtful"],
        tuple(Alternative(**other) for other in reported["alternatives"]),
        tuple(map(_intensity, reported["intensity"])),
        values | reported | change,
    )


def _row(reported: dict[str, Any], record: list[tuple[str, Any]]) -> dict[str, Any]:
    row = {"label": reported["label"], "name": reported["name"]}
    for name, value in record:
        parts = value if isinstance(value, list) and name.startswith("intensity") else [value]
        row |= {f"{name}_{channel}" if len(parts) > 1 else name: part for channel, part in enumerate(parts)}
    return row | {"message": " | ".join(reported["warnings"])}


def result_of(outcome: _core.Outcome, image: Image) -> Result:
    report = json.loads(outcome.report())
    pairs = list(zip(report["objects"], outcome.objects(), strict=True))
    return Result(
        image.mask(outcome),
        tuple(_object(*pair) for pair in pairs),
        tuple(report["warnings"]),
        report["units"],
        report["volume_units"],
        Overlay(lambda: outcome.overlay(image.pixels())),
        report,
        [_row(reported, native["record"]) for reported, native in pairs],
    )
