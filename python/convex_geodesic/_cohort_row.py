"""What a worker does with a row of a cohort. Each of its files appears whole or not at all."""

from dataclasses import replace
from typing import Any

from . import _arguments, _core, _files
from ._annotations import Object, Shared
from ._arguments import Device
from ._image import Image
from ._method import Method
from ._toolkits import installed_toolkit


def _segment(row: _core.RowFiles, cells: dict[str, Any], method: Method, time: bool, device: Device) -> str:
    spacing, slices = cells.pop("spacing"), cells.pop("slices")
    spacing = spacing[0] if len(spacing) == 1 else spacing or None
    image = Image(cells.pop("image"), series=cells.pop("series"), spacing=spacing, time=time)
    image.description.choose_channels(row.channels_for(image.description, method.channels))
    method = replace(method, shape=cells.pop("shape") or method.shape)
    outcome = method.apply(image, [Object(**cells)], Shared(), slices, _arguments.execution(1, device, None))
    return row.store(outcome, _files.codecs(installed_toolkit()), method.space)


def try_row(row: _core.RowFiles, cells: dict[str, Any], method: Method, time: bool, device: Device) -> tuple[str, str]:
    """The row's line, or the cause of its failure, which Dask would log as its own error if it were raised."""
    try:
        # Dask repeats a row whose worker died, even if it had been stored by then.
        return row.stored_line() or _segment(row, dict(cells), method, time, device), ""
    except Exception as error:
        return "", str(error) or type(error).__name__
