"""A user's marks, and their conversion for the core."""

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, make_dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _containers, _core, _files, _options
from ._image import Image

_KINDS = ("boundary", "inside", "outside", "box", "diameter", "centre", "tangent")
_OWN = [name for name, row in _options.ROWS.items() if row["scope"] == "object"]
_OwnOptions: Any = make_dataclass(
    "_OwnOptions", [(name, Any, None) for name in _OWN], frozen=True, kw_only=True, eq=False
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Object(_OwnOptions):  # type: ignore[misc]
    """One of several objects: its marks, and its own `size`, `alternative`, `dents` or `node`, as in `segment`.

    Attributes:
        label: Its value in the mask, up to 65535; by default the lowest that is free.
        name: Any text, which is passed on to the result.

    >>> Object(inside=[(40, 52)], name="nucleus").name
    'nucleus'
    """

    boundary: ArrayLike | None = None
    inside: ArrayLike | None = None
    outside: ArrayLike | None = None
    scribbles: object = None
    box: ArrayLike | None = None
    diameter: ArrayLike | None = None
    centre: ArrayLike | None = None
    tangent: ArrayLike | None = None
    initial: object = None
    probability: object = None
    label: int | None = None
    name: str = ""


def _points(kind: str, points: ArrayLike | None, image: Image) -> list[list[float]]:
    form = "a list of points, such as [(x, y), ...]"
    array = _arguments.numbers(kind, () if points is None else _containers.in_order(points), form)
    if array.size == 0:
        return []
    if array.ndim > 2 or array.ndim == 0:
        raise ValueError(f"{kind} has shape {array.shape}; give {form}")
    if array.shape[-1] == 2 and image.has_slices:
        raise ValueError(
            f"the {kind} points are (x, y), but the image of shape {image.shape} is a stack; give (x, y, z), or name "
            "its axis of channels in channel_axis"
        )
    rows: list[list[float]] = np.atleast_2d(array).astype(float).tolist()
    return rows


def companion(name: str, source: object, image: Image) -> _core.Companion:
    """Labels or probabilities. Scribbles, and whatever has no geometry, must lie on the image's grid."""
    if source is None or isinstance(source, str | os.PathLike):
        return _core.Companion() if source is None else _core.Companion(_files.existing(source))
    source = image.alike(source) if isinstance(source, np.ndarray) else source
    is_plain = isinstance(source, np.ndarray) and source.shape == image.shape
    other = Image(source, {}, name=name, channel_axis=None if is_plain else "auto")
    pixels = np.ascontiguousarray(other.pixels())
    grid = image.description.stored
    # An array or a picture has no geometry to disagree with.
    placed = other.geometry.calibrated and grid.calibrated
    if placed and name != "scribbles":
        return _core.Companion.holding((pixels, other.geometry, other))
    if pixels.shape[:4] != (1,) * (4 - len(image.shape)) + image.shape or (placed and not grid.matches(other.geometry)):
        raise ValueError(
            f"{name} has {other.geometry.describe()}, but the image has {grid.describe()}; resample it onto the "
            "image's grid"
        )
    return _core.Companion.holding((pixels, grid, other))


def _native(entry: Object, label: int | None, image: Image) -> _core.Object:
    return _core.Object(
        label,
        _arguments.text("name", entry.name),
        {kind: _points(kind, getattr(entry, kind), image) for kind in _KINDS if getattr(entry, kind) is not None},
        _options.given({name: getattr(entry, name) for name in _OWN}),
        *(companion(name, getattr(entry, name), image) for name in ("scribbles", "initial", "probability")),
    )


def natives(objects: Sequence[Object], image: Image) -> list[_core.Object]:
    """One object without a label is left to the core, since it may add to an earlier request's."""
    if not all(isinstance(entry, Object) for entry in objects):
        raise TypeError("objects holds something else than Object; give [Object(inside=[(x, y)]), ...]")
    taken = Counter(_arguments.whole("label", entry.label) for entry in objects if entry.label is not None)
    for label in (label for label, count in taken.items() if count > 1):
        raise ValueError(f"two objects have label {label}; give each its own")
    free = (label if len(objects) > 1 else None for label in range(1, len(objects) + 1) if label not in taken)
    return [_native(entry, next(free) if entry.label is None else int(entry.label), image) for entry in objects]
