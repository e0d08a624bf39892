"""Any accepted kind of image as the core sees it."""

import os
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _arguments, _containers, _core, _files, _in_memory, _progress
from ._placement import Placement
from ._toolkits import installed_toolkit, toolkit_of

ChannelAxis = int | Literal["auto"] | None

_KINDS = "a NumPy array of real numbers, an itk.Image, a SimpleITK.Image or a path"


def _readable(array: NDArray[Any]) -> NDArray[Any]:
    """The array itself, unless the core cannot read its numbers in place."""
    if array.dtype.kind == "b":
        return array.view(np.uint8)
    if array.dtype.kind == "f" and array.itemsize not in (4, 8):
        return array.astype(np.float32)
    if not array.dtype.isnative or any(stride % array.itemsize for stride in array.strides):
        return array.astype(array.dtype.newbyteorder("="), order="C")
    return array


class Image:
    """The caller's image with its description. Nothing is copied.

    Attributes:
        shape: That of a mask: the array's without the channels.
        description: What each axis is, its unit and its place, the chosen channels and the warnings of reading it.
    """

    def __init__(
        self,
        source: object,
        options: Mapping[str, Any],
        *,
        name: str = "image",
        channel_axis: ChannelAxis = "auto",
        as_needed: bool = False,
    ) -> None:
        """`as_needed` lets a large file keep its pixels until the core uses them."""
        series = options.get("series", "")
        self._name = name
        self._channel_axis = channel_axis
        self._channels: int | None = None
        self._source: Any = None
        self.toolkit = toolkit_of(source)
        self._nibabel = source if _containers.is_nibabel(source) else None
        self._axes = _containers.named_axes(source) if channel_axis == "auto" else ""
        if isinstance(source, str | os.PathLike):
            self.toolkit = installed_toolkit()
            with _progress.shown("reading"):
                self.description = _core.read_image(_files.existing(source), _files.codecs(), series, as_needed)
        elif self._nibabel is not None:
            self.description = _containers.read_nibabel(source)
        elif self._axes:
            self._source = _containers.arranged(_arguments.numbers(name, source, _KINDS), self._axes, "tzyxc")
            self._channel_axis = -1 if "c" in self._axes else None
            is_loop = "t" in self._axes and "z" not in self._axes
            spacing = options.get("spacing") or _containers.named_spacing(source, self._axes)
            options = {**options, "time": is_loop or options.get("time", False)} | (
                {"spacing": spacing} if spacing else {}
            )
            self.description = self._describe(not options.get("channels"))
        else:
            source = _containers.unmasked(source, np.nan if name == "image" else 0)
            self._source = source if self.toolkit else _arguments.numbers(name, source, _KINDS)
            self.description = self._describe(channel_axis == "auto" and not options.get("channels"))
            self.description.warnings = [_core.unused_series_warning(series)] if series else []
            if not self.toolkit:
                self.description.warnings += _containers.spacing_warnings(self._channels_last().shape[:-1], options)
        self.description.prepare(dict(options))
        self.geometry = geometry = self.description.geometry()
        self.shape = tuple(geometry.size[: geometry.dimension][::-1])

    @property
    def has_slices(self) -> bool:
        return len(self.shape) > 2 and self.shape[-3] > 1

    def pixels(self) -> NDArray[Any]:
        """A view indexed by frame, z, y, x and channel. It is empty if they are still in their file."""
        if self._source is None:
            return self.description.pixels()
        array = _readable(self._channels_last()[..., : self._channels])
        return array[(np.newaxis,) * (5 - array.ndim)]

    def alike(self, array: NDArray[Any]) -> NDArray[Any]:
        """An array that has the axes of the caller's image, with those of a mask."""
        axes = self._axes.replace("c", "")
        if self._nibabel is not None and array.shape == self.shape[::-1]:
            return array.T
        return _containers.arranged(array, axes, "tzyx") if array.ndim == len(axes) else array

    def study(self) -> _core.Study:
        return _core.Study(self.pixels(), self.description)

    def mask(self, outcome: _core.Outcome) -> Any:
        """The labels as an image of the caller's kind."""
        labels = np.zeros(self.shape, np.uint8 if outcome.largest_label() < 256 else np.uint16)
        outcome.paint(labels)
        if self._nibabel is not None:
            return _containers.nibabel_mask(labels, self._nibabel)
        if self._axes:
            return _containers.arranged(
                labels, "".join(sorted(self._axes.replace("c", ""), key="tzyx".index)), self._axes
            )
        if not self.toolkit:
            return labels
        placement = Placement.of(self.geometry)
        if self._source is None:
            return self.toolkit.image(labels, placement)
        return self.toolkit.mask(labels, self._source, placement.spacing)

    def _describe(self, may_have_alpha: bool) -> _core.Description:
        pixels = self._channels_last()
        shape, self._channels = pixels.shape[:-1], pixels.shape[-1]
        if may_have_alpha and self._channels == 4 and not _in_memory.shows_something(pixels[..., 3]):
            self._channels = 3
        if self.toolkit:
            geometry, is_loop = _in_memory.describe(self.toolkit, self._source, shape)
        else:
            count = len(shape)
            geometry, is_loop = Placement((1.0,) * count, (0.0,) * count, np.eye(count)).geometry(shape, False), False
        return _core.Description(geometry, self._channels, is_loop)

    def _channels_last(self) -> NDArray[Any]:
        if self.toolkit:
            array = _arguments.numbers(self._name, self.toolkit.view(self._source), _KINDS)
            axis = -1 if array.ndim > len(self._source.GetSpacing()) else None
        else:
            array = np.asarray(self._source)
            axis = self._channel_axis_of(array.shape)
        arranged = array[..., np.newaxis] if axis is None else np.moveaxis(array, axis, -1)
        if not 3 <= arranged.ndim <= 5 or array.size == 0:
            raise ValueError(
                f"{self._name} has shape {array.shape}; give pixels along (y, x), (z, y, x) or (t, z, y, x), and name "
                "any axis of channels in channel_axis"
            )
        return arranged

    def _channel_axis_of(self, shape: tuple[int, ...]) -> int | None:
        if self._channel_axis == "auto":
            return -1 if len(shape) > 2 and shape[-1] <= 4 else None
        if self._channel_axis is None:
            return None
        axis = _arguments.whole("channel_axis", self._channel_axis)
        if not -len(shape) <= axis < len(shape):
            raise ValueError(f"channel_axis is {axis}, but {self._name} has shape {shape}; give one of its axes")
        return axis
