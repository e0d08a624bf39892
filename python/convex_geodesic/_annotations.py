"""A user's points and scribbles, and their conversion for the core."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _core, _files
from ._arguments import Space
from ._image import Image
from ._toolkits import installed_toolkit


@dataclass(frozen=True, kw_only=True, eq=False)
class Object:
    """The annotations of one of several objects. All but the two below are as in `segment`.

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
    size: float | None = None
    alternative: int | None = None
    initial: object = None
    probability: object = None
    label: int | None = None
    name: str = ""


@dataclass(frozen=True)
class Shared:
    """What is given once for all objects, as in `segment`. An object's own comes first."""

    size: float | None = None
    alternative: int | None = None
    initial: object = None
    probability: object = None


def _points(kind: str, points: ArrayLike | None, image: Image) -> list[list[float]]:
    form = "a list of points, such as [(x, y), ...]"
    array = _arguments.numbers(kind, () if points is None else points, form)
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


def _labels(pixels: NDArray[Any]) -> NDArray[np.uint8]:
    """1 inside and 2 outside, or 3 for the only label of a mask."""
    if pixels.shape[-1] >= 3:
        colours = pixels[..., :3]
        full = 65535 if pixels.dtype == np.uint16 else 1 if pixels.dtype.kind == "f" and colours.max() <= 1 else 255
        blue, red = (np.all(colours == pure, axis=-1) for pure in ((0, 0, full), (full, 0, 0)))
        if blue.any() or red.any():
            return np.ascontiguousarray(blue + 2 * red, np.uint8)
    values = pixels[..., 0]
    marked = pixels[..., :3].any(axis=-1) if pixels.shape[-1] >= 3 else values != 0
    used = np.unique(values[marked])
    if set(used.tolist()) <= {1, 2}:
        return np.ascontiguousarray(values, np.uint8)
    if used.size == 1:
        return np.ascontiguousarray(3 * marked, np.uint8)
    raise ValueError(
        f"the scribbles hold {used.size} values; use label 1 inside and 2 outside, or paint them pure blue and red"
    )


def _on_grid(name: str, source: object, image: Image) -> NDArray[Any]:
    """The pixels of an image that must lie on another's grid."""
    is_plain = isinstance(source, np.ndarray) and source.shape == image.shape
    other = Image(source, name=name, channel_axis=None if is_plain else "auto")
    pixels = other.pixels()
    grid = image.stored_geometry
    # An array or a picture has no geometry to disagree with.
    placed = other.geometry.calibrated and grid.calibrated
    if pixels.shape[:4] != (1,) * (4 - len(image.shape)) + image.shape or (placed and not grid.matches(other.geometry)):
        raise ValueError(
            f"{name} has {other.geometry.describe()}, but the image has {grid.describe()}; resample it onto the "
            "image's grid"
        )
    return pixels


def _size(size: float | None) -> float:
    if size is not None and not _arguments.number("size", size) > 0:
        raise ValueError(f"size is {size}; give the object's rough diameter, which is positive")
    return size or 0.0


def _with_upstream(objects: list[_core.Object], given: Object | Shared, image: Image) -> list[_core.Object]:
    for name, source, add, read in (
        ("initial", given.initial, _core.with_initial, _core.read_initial),
        ("probability", given.probability, _core.with_probability, _core.read_probability),
    ):
        if isinstance(source, str | os.PathLike):
            objects = read(objects, _files.existing(source), image.stored_geometry, _files.codecs(installed_toolkit()))
        elif source is not None:
            objects = add(objects, _on_grid(name, source, image), image.geometry)
    return objects


def _add_scribbles(native: _core.Object, source: object, image: Image) -> None:
    if isinstance(source, str | os.PathLike):
        _core.read_scribbles(_files.existing(source), image.stored_geometry, _files.codecs(installed_toolkit()), native)
    elif source is not None:
        native.add_scribbles(_labels(_on_grid("scribbles", source, image)), image.geometry)


def _native(entry: Object, label: int, shared: Shared, image: Image, space: Space) -> _core.Object:
    alternative = next(n for n in (entry.alternative, shared.alternative, 1) if n is not None)
    own = _core.Object(
        label,
        _arguments.text("name", entry.name),
        _points("boundary", entry.boundary, image),
        _points("inside", entry.inside, image),
        _points("outside", entry.outside, image),
        _points("box", entry.box, image),
        _size(entry.size) or _size(shared.size),
        _arguments.whole("alternative", alternative),
        image.geometry,
        _arguments.text("space", space),
    )
    native, *others = _with_upstream([own], entry, image)
    if others:
        raise ValueError("one object's initial mask has several labels; give a mask with one")
    return native


def locate(objects: Sequence[Object], shared: Shared, image: Image, space: Space) -> list[_core.Object]:
    """The objects in the image's indices, each with a label, and then any others that a shared mask holds."""
    if not all(isinstance(entry, Object) for entry in objects):
        raise TypeError("objects holds something else than Object; give [Object(inside=[(x, y)]), ...]")
    for name in ("initial", "probability"):
        if getattr(shared, name) is not None and any(getattr(entry, name) is not None for entry in objects):
            raise ValueError(f"{name} is given both for all objects and in an Object; leave one of them out")
    taken = {entry.label for entry in objects}
    free = (label for label in range(1, len(objects) + 1) if label not in taken)
    labels = [next(free) if entry.label is None else _arguments.whole("label", entry.label) for entry in objects]
    located = [_native(entry, label, shared, image, space) for entry, label in zip(objects, labels, strict=True)]
    located = _with_upstream(located, shared, image)
    for entry, native in zip(objects, located, strict=False):
        _add_scribbles(native, entry.scribbles, image)
    for native in located[len(objects) :]:
        native.size = _size(shared.size)
        native.alternative = _arguments.whole("alternative", 1 if shared.alternative is None else shared.alternative)
    return located
