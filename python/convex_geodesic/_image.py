"""Any accepted kind of image as the core sees it."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _core, _files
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
    """The caller's image with its geometry. Nothing is copied.

    Attributes:
        shape: That of a mask: the array's without the channels.
        calibrated: Whether the spacing is in millimetres.
        is_loop: Whether the third axis is time.
        warnings: Those of reading it.
        stored_geometry, stored_calibrated: As they were before a spacing was given.
    """

    def __init__(
        self,
        source: object,
        *,
        name: str = "image",
        series: str = "",
        spacing: ArrayLike | None = None,
        channel_axis: ChannelAxis = "auto",
        time: bool = False,
    ) -> None:
        self._name = name
        self._channel_axis = channel_axis
        self.toolkit = toolkit_of(source)
        if isinstance(source, str | os.PathLike):
            self.toolkit = installed_toolkit()
            reading = _files.read(self.toolkit, Path(source), series)
        elif self.toolkit:
            reading = _files.in_memory(self.toolkit, source)
        else:
            reading = _files.Reading(_arguments.numbers(name, source, _KINDS))
        self._source = reading.image
        self.calibrated = reading.calibrated
        self.is_loop = time or reading.is_loop
        self.warnings = reading.warnings
        if series and not (isinstance(source, str | os.PathLike) and Path(source).is_dir()):
            self.warnings += (_core.unused_series_warning(series),)
        if spacing is None:
            self.warnings += reading.spacing_warnings

        self.shape: tuple[int, ...] = self._channels_last().shape[:-1]
        count = len(self.shape)
        if self.toolkit:
            self._placement = self.toolkit.placement(self._source)
        else:
            self._placement = Placement((1.0,) * count, (0.0,) * count, np.eye(count))
        self.stored_calibrated = self.calibrated
        self.stored_geometry = self.geometry = self._placement.geometry(self.shape, self.calibrated)
        if spacing is not None:
            self._placement = replace(self._placement, spacing=self._given_spacing(spacing))
            self.calibrated = True
            self.geometry = self._placement.geometry(self.shape, self.calibrated)

    @property
    def has_slices(self) -> bool:
        return len(self.shape) > 2 and self.shape[-3] > 1

    def pixels(self) -> NDArray[Any]:
        """A view indexed by frame, z, y, x and channel."""
        array = _readable(self._channels_last())
        return array[(np.newaxis,) * (5 - array.ndim)]

    def mask(self, outcome: _core.Outcome) -> Any:
        """The labels as an image of the caller's kind."""
        labels = np.zeros(self.shape, np.uint8 if outcome.largest_label() < 256 else np.uint16)
        outcome.paint(labels)
        return self.toolkit.mask(labels, self._source, self._placement.spacing) if self.toolkit else labels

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
        return arranged[..., :3] if self._channel_axis == "auto" and arranged.shape[-1] == 4 else arranged

    def _channel_axis_of(self, shape: tuple[int, ...]) -> int | None:
        if self._channel_axis == "auto":
            return -1 if len(shape) > 2 and shape[-1] <= 4 else None
        if self._channel_axis is None:
            return None
        axis = _arguments.whole("channel_axis", self._channel_axis)
        if not -len(shape) <= axis < len(shape):
            raise ValueError(f"channel_axis is {axis}, but {self._name} has shape {shape}; give one of its axes")
        return axis

    def _given_spacing(self, spacing: ArrayLike) -> tuple[float, ...]:
        needed = 3 if self.has_slices and not self.is_loop else 2
        form = f"positive millimetres along {'(x, y, z)' if needed == 3 else '(x, y)'}"
        values = _arguments.numbers("spacing", spacing, form).astype(float)
        if values.ndim == 0:
            values = np.full(needed, values)
        if values.ndim != 1 or not needed <= values.size <= len(self.shape) or not all(0 < v < np.inf for v in values):
            raise ValueError(f"spacing is {spacing!r}; give {form}")
        return (*values.tolist(), *self._placement.spacing[values.size :])
