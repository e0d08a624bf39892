"""DICOM files and folders, placed and stacked by the program's rules."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._placement import Placement
from ._toolkits import Toolkit


def is_dicom(toolkit: Toolkit, image: Any) -> bool:
    """Whether the image has DICOM's number of rows among its tags."""
    return bool(toolkit.tag(image, "0028|0010")) and len(image.GetSpacing()) == 3


def _as_read(toolkit: Toolkit, image: Any) -> _core.Geometry:
    return toolkit.placement(image).geometry(toolkit.view(image).shape[:3], False)


def place_of(toolkit: Toolkit, image: Any) -> _core.SlicePlace:
    return _core.place_of(_as_read(toolkit, image), partial(toolkit.tag, image))


def interpret(toolkit: Toolkit, image: Any, path: Path) -> _core.SliceStack:
    return _core.interpret_dicom(path, _as_read(toolkit, image), partial(toolkit.tag, image))


def _stacked(toolkit: Toolkit, planes: list[NDArray[Any]], stack: _core.SliceStack) -> Any:
    if len({plane.shape for plane in planes}) > 1:
        raise ValueError("its slices differ in their channels; move the odd ones away")
    pixels = np.stack([planes[index] for index in stack.order])
    if len({plane.dtype for plane in planes}) > 1:
        pixels = pixels.astype(np.float32)
    shape = (*stack.geometry.size[: stack.geometry.dimension][::-1], *planes[0].shape[2:])
    return toolkit.image(pixels.reshape(shape), Placement.of(stack.geometry))


def arrange_file(toolkit: Toolkit, image: Any, path: Path) -> tuple[Any, _core.SliceStack]:
    """The image that the toolkit read from a file, with its true geometry and its planes in order."""
    stack = interpret(toolkit, image, path)
    return _stacked(toolkit, list(toolkit.view(image)), stack), stack


def arrange_slices(toolkit: Toolkit, images: list[Any]) -> tuple[Any, _core.SliceStack]:
    """One image of all the slices and frames."""
    stack = _core.stack_slices([place_of(toolkit, image) for image in images])
    return _stacked(toolkit, [toolkit.view(image)[0] for image in images], stack), stack


def files_of(toolkit: Toolkit, folder: Path, series: str) -> list[Path]:
    """The files of the chosen series, by name."""
    found = [(uid, sorted(map(Path, files))) for uid, files in sorted(toolkit.series(folder).items())]
    summaries = [_core.SeriesSummary(uid, toolkit.description(files[0]), len(files)) for uid, files in found]
    return found[_core.choose_series(summaries, series)][1]
