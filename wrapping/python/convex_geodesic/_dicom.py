"""Stacks a folder's DICOM slices by the program's rules."""

from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._toolkits import Placement, Toolkit


def _is_damaged_dicom(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(132)[128:] == b"DICM" and _core.is_cut_short(path)


def files_of(toolkit: Toolkit, folder: Path, series: str) -> list[Path]:
    """The files of the chosen series, by name. A damaged one is an error, since skipping it would lose a slice."""
    for path in filter(Path.is_file, folder.iterdir()):
        if _is_damaged_dicom(path):
            raise ValueError(f"{path.name} is cut short or damaged; copy the series again")
    found = [(uid, sorted(map(Path, files))) for uid, files in sorted(toolkit.series(folder).items())]
    summaries = [
        _core.SeriesSummary(uid, toolkit.tag(toolkit.read(files[0]), "0008|103e"), len(files)) for uid, files in found
    ]
    return found[_core.choose_series(summaries, series)][1]


def _place_of(toolkit: Toolkit, image: Any) -> _core.SlicePlace:
    at = toolkit.placement(image)
    times = toolkit.tag(image, "0018|1060"), toolkit.tag(image, "0020|0013")
    return _core.SlicePlace(at.origin, at.direction[:, 2].tolist(), at.spacing[0], *times)


def stacked(toolkit: Toolkit, images: list[Any]) -> tuple[Any, _core.SliceStack]:
    """One image of all the slices and frames. Frames at one position lie along the third axis."""
    stack = _core.stack_slices([_place_of(toolkit, image) for image in images])
    planes = [toolkit.view(images[index]) for index in stack.order]
    if len(planes[0]) > 1:
        raise ValueError("each of its files holds several frames; give one of the files")
    if len({plane.shape for plane in planes}) > 1:
        raise ValueError("its slices differ in size or type; move the odd ones away")

    pixels = np.concatenate(planes)
    if len({plane.dtype for plane in planes}) > 1:
        pixels = pixels.astype(np.float32)
    first = toolkit.placement(images[stack.order[0]])
    at = Placement((*first.spacing[:2], stack.spacing or first.spacing[2]), first.origin, first.direction)
    if stack.slices > 1 and stack.frames > 1:
        pixels = pixels.reshape(stack.frames, stack.slices, *pixels.shape[1:])
        direction = np.eye(4)
        direction[:3, :3] = at.direction
        at = Placement((*at.spacing, 1.0), (*at.origin, 0.0), direction)
    return toolkit.image(pixels, at), stack
