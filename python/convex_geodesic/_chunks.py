"""Arrays of Dask, Zarr and HDF5, of which only the part near the marks is read."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _containers
from ._marks import Object
from ._result import Result

_POINTS = ("boundary", "inside", "outside", "box", "diameter", "centre")
_LEAST_MARGIN = 256


def _marked(objects: Sequence[Object], axes: int) -> NDArray[Any] | None:
    """All points in the order of the array's axes; None unless they alone say where the objects are."""
    if not objects or any(
        getattr(o, name) is not None for o in objects for name in ("scribbles", "initial", "probability")
    ):
        return None
    given = [
        _containers.in_order(points) for o in objects for name in _POINTS if (points := getattr(o, name)) is not None
    ]
    try:
        points = np.concatenate([np.atleast_2d(np.asarray(part, float)) for part in given if np.size(part)])
    except (TypeError, ValueError):
        return None  # the error comes later, with its cause
    return points[:, ::-1] if points.shape[1:] == (axes,) and np.isfinite(points).all() else None


def _window(points: NDArray[Any], shape: tuple[int, ...], least: int) -> NDArray[Any]:
    """The first and the end index along each axis, with as much room on each side as the points span."""
    margin = max(least, np.ptp(points, axis=0).max())
    return np.asarray(np.clip([points.min(axis=0) - margin, points.max(axis=0) + margin + 1], 0, shape), int)


def segment_near(
    image: Any, objects: Sequence[Object], channel_axis: object, segment: Callable[[NDArray[Any]], Result]
) -> Result | None:
    """Reads more until the objects lie well within what was read. None if it has no chunks or is needed whole."""
    if getattr(image, "chunks", None) is None or hasattr(image, "coords") or channel_axis not in ("auto", None, -1):
        return None
    has_channels = channel_axis == -1 or (channel_axis == "auto" and image.ndim > 2 and image.shape[-1] <= 4)
    shape = tuple(image.shape[: image.ndim - has_channels])
    if (
        (points := _marked(objects, len(shape))) is None
        or len(shape) > 3
        or (channel_axis == "auto" and image.shape[-1] == 4)
    ):
        return None
    pixels = np.zeros(image.shape, image.dtype)  # these take no memory until they are overwritten
    while True:
        window = _window(points, shape, _LEAST_MARGIN)
        part = tuple(map(slice, *window))
        pixels[part] = image[part]
        result = segment(pixels)
        found = np.concatenate([section.contour for entry in result.objects for section in entry.sections])[:, ::-1]
        points = np.concatenate([points, found if found.shape[1] == len(shape) else points])
        needed = _window(points, shape, 0)
        if (needed[0] >= window[0]).all() and (needed[1] <= window[1]).all():
            return result
