"""What a worker does with a row of a cohort. Each of its files appears whole or not at all."""

import contextlib
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from . import _arguments, _core
from ._annotations import Object, Shared
from ._arguments import Device
from ._image import Image
from ._method import Method

_MOST_AXES = {".png": 2, ".tif": 3, ".tiff": 3}


def _write_mask(path: Path, image: Image, outcome: _core.Outcome) -> list[str]:
    assert image.toolkit, "a cohort's images are files"
    axes = sum(size > 1 for size in image.shape[:-2]) + 2
    if axes > _MOST_AXES.get(path.suffix, 4):
        raise ValueError(f"{path.name} cannot hold {axes} dimensions; choose the format nii.gz, nrrd or mha")
    mask = image.mask(outcome)
    # Some of ITK's writers do not notice a full disk, so the file is read back.
    kept = None
    with contextlib.suppress(RuntimeError, ValueError):
        image.toolkit.write(mask, path)
        kept = Image(path)
    if not (kept and np.array_equal(kept.pixels().ravel(), image.toolkit.view(mask).ravel())):
        raise OSError(f"cannot write {path.name} whole; free some space, or choose another folder or format")
    with path.open("rb+") as file:
        os.fsync(file.fileno())
    if image.calibrated and not image.geometry.matches(kept.geometry):
        return [f"{path.name} cannot hold the image's spacing, origin and direction; use nrrd, nii.gz or mha"]
    return []


def _segment(row: _core.RowFiles, cells: dict[str, Any], method: Method, time: bool, device: Device) -> str:
    spacing, slices = cells.pop("spacing"), cells.pop("slices")
    spacing = spacing[0] if len(spacing) == 1 else spacing or None
    image = Image(cells.pop("image"), series=cells.pop("series"), spacing=spacing, time=time)
    method = replace(method, shape=cells.pop("shape") or method.shape)
    outcome = method.apply(image, [Object(**cells)], Shared(), slices, _arguments.execution(1, device, None))
    files = _core.OutputFiles()
    warnings = [*image.warnings, *outcome.warnings(), *_write_mask(files.stage(row.folder / row.mask), image, outcome)]
    if row.mesh and outcome.has_surface():
        content, doubts = outcome.mesh_file(row.mesh)
        files.stage(row.folder / row.mesh).write_bytes(content)
        warnings += doubts
    row.forget()
    files.commit()
    return outcome.store(row, warnings)


def try_row(row: _core.RowFiles, cells: dict[str, Any], method: Method, time: bool, device: Device) -> tuple[str, str]:
    """The row's line, or the cause of its failure, which Dask would log as its own error if it were raised."""
    try:
        # Dask repeats a row whose worker died, even if it had been stored by then.
        return row.stored_line() or _segment(row, dict(cells), method, time, device), ""
    except Exception as error:
        return "", str(error) or type(error).__name__
