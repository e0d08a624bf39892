"""What can be told of an image whose file is unknown."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._toolkits import Toolkit

# The pixel's size in the subject and at the detector, and the times between frames.
_DICOM_TAGS = ("0028|0030", "0018|1164", "0018|1063", "0018|1065")
_DICOM_ROWS = "0028|0010"

_BLOCK = 4
_NOISE_DEVIATIONS = 7


def _has_nifti_spacing(toolkit: Toolkit, image: Any) -> bool:
    if not (units := toolkit.tag(image, "xyzt_units")).isdigit():
        return False
    return int(units) % 8 != 0 or any(toolkit.tag(image, form) != "0" for form in ("qform_code", "sform_code"))


def describe(toolkit: Toolkit, image: Any, shape: tuple[int, ...]) -> tuple[_core.Geometry, bool]:
    """A toolkit image's geometry, and whether its third axis is time."""
    placement = toolkit.placement(image)
    stated, timed = _core.interpret_tags({int(k.replace("|", ""), 16): toolkit.tag(image, k) for k in _DICOM_TAGS})
    if toolkit.tag(image, _DICOM_ROWS) and len(shape) == 3:
        # A spacing in the tags does not count if the reader ignored it.
        calibrated = stated.calibrated and tuple(stated.spacing[:2]) == placement.spacing[:2]
    else:
        calibrated = not placement.is_default or _has_nifti_spacing(toolkit, image)
    return placement.geometry(shape, calibrated), timed and len(shape) == 3 and shape[0] > 1


def shows_something(channel: NDArray[Any]) -> bool:
    """Whether any small block differs from the rest by more than the noise explains."""
    rows, columns = (side // _BLOCK for side in channel.shape[-2:])
    if not rows or not columns:
        return False
    values = np.nan_to_num(channel[..., : rows * _BLOCK, : columns * _BLOCK].astype(np.float32))
    blocks = values.reshape(-1, rows, _BLOCK, columns, _BLOCK).mean(axis=(2, 4))
    noise = np.diff(values).std() / np.sqrt(2)
    return bool(np.abs(blocks - np.median(blocks)).max() > _NOISE_DEVIATIONS * noise / _BLOCK)
