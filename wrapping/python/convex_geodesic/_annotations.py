"""A user's points and scribbles, and their conversion for the core."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _core
from ._arguments import Space
from ._image import Image


@dataclass(frozen=True, kw_only=True, eq=False)
class Object:
    """The annotations of one of several objects. The first four are as in `segment`.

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
    label: int | None = None
    name: str = ""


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


def _scribble_labels(scribbles: object, image: Image) -> NDArray[np.uint8]:
    painted = Image(scribbles, name="scribbles")
    pixels = painted.pixels()
    grid = image.stored_geometry
    # An array or a picture has no geometry to disagree with.
    placed = painted.calibrated and image.stored_calibrated
    if pixels.shape[:4] != (1,) * (4 - len(image.shape)) + image.shape or (
        placed and not grid.matches(painted.geometry)
    ):
        raise ValueError(
            f"the scribbles have {painted.geometry.describe()}, but the image has {grid.describe()}; resample them "
            "onto the image's grid"
        )
    return _labels(pixels)


def locate(objects: Sequence[Object], image: Image, space: Space) -> list[_core.Object]:
    """The objects in the image's indices, each with a label."""
    if not all(isinstance(entry, Object) for entry in objects):
        raise TypeError("objects holds something else than Object; give [Object(inside=[(x, y)]), ...]")
    taken = {entry.label for entry in objects}
    free = (label for label in range(1, len(objects) + 1) if label not in taken)
    located = []
    for entry in objects:
        native = _core.Object(
            next(free) if entry.label is None else _arguments.whole("label", entry.label),
            _arguments.text("name", entry.name),
            _points("boundary", entry.boundary, image),
            _points("inside", entry.inside, image),
            _points("outside", entry.outside, image),
            image.geometry,
            _arguments.text("space", space),
        )
        if entry.scribbles is not None:
            native.add_scribbles(_scribble_labels(entry.scribbles, image), image.geometry)
        located.append(native)
    return located
