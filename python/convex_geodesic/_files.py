"""Reads image files through SimpleITK or ITK, and tells whether their spacing is real."""

import gzip
import math
import re
import zlib
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from . import _core, _dicom
from ._toolkits import Toolkit

# These store at most the size at which to print them.
_PICTURES = (".jpg", ".jpeg", ".bmp", ".tif", ".tiff")

_SPACING_FIELDS = {
    ".nrrd": rb"space directions|spacings",
    ".nhdr": rb"space directions|spacings",
    ".mha": rb"ElementSpacing|ElementSize",
    ".mhd": rb"ElementSpacing|ElementSize",
}


@dataclass(frozen=True)
class Reading:
    """An image, whether its spacing is in millimetres, and whether it says that its third axis is time."""

    image: Any
    calibrated: bool = False
    is_loop: bool = False
    warnings: tuple[str, ...] = ()
    spacing_warnings: tuple[str, ...] = ()  # which hold unless the user gives a spacing


def _has_frame_times(toolkit: Toolkit, image: Any) -> bool:
    return (
        _core.has_frame_times(partial(toolkit.tag, image))
        and len(image.GetSpacing()) == 3
        and len(toolkit.view(image)) > 1
    )


def _has_nifti_spacing(toolkit: Toolkit, image: Any) -> bool:
    if not (units := toolkit.tag(image, "xyzt_units")).isdigit():
        return False
    return int(units) % 8 != 0 or toolkit.tag(image, "qform_code") != "0" or set(tuple(image.GetSpacing())[:3]) != {1}


def _file_is_calibrated(toolkit: Toolkit, image: Any, path: Path) -> bool:
    suffix = path.suffix.lower()
    if suffix in _PICTURES:
        return False
    if suffix in _SPACING_FIELDS:
        with path.open("rb") as file:
            return bool(re.search(rb"(?im)^(%s)\s*[:=]" % _SPACING_FIELDS[suffix], file.read(1 << 16)))
    return toolkit.placement(image).spacing[:2] != (1, 1) or _has_nifti_spacing(toolkit, image)


def _check_nifti_length(toolkit: Toolkit, image: Any, path: Path) -> None:
    """The NIfTI reader invents the pixels that a file lacks."""
    if not toolkit.tag(image, "bitpix") or not path.name.lower().endswith((".nii", ".nii.gz")):
        return
    pixels = math.prod(toolkit.view(image).shape[: len(image.GetSpacing())])
    end = int(float(toolkit.tag(image, "vox_offset"))) + pixels * int(toolkit.tag(image, "bitpix")) // 8
    with (gzip.open if path.suffix.lower() == ".gz" else open)(path, "rb") as file:
        try:
            file.seek(end - 1)
            whole = bool(file.read(1))
        except (EOFError, zlib.error):
            whole = False
    if not whole:
        raise ValueError("it is cut short or damaged; copy or export it again")


def _of_stack(image: Any, stack: _core.SliceStack) -> Reading:
    return Reading(
        image, stack.geometry.calibrated, stack.is_loop, tuple(stack.warnings), tuple(stack.spacing_warnings)
    )


def _read_file(toolkit: Toolkit, path: Path) -> Reading:
    _core.check_before_reading(path)
    image = toolkit.read(path)
    # Other formats can carry the tags of the DICOM file that they were made from.
    if _dicom.is_dicom(toolkit, image) and path.suffix.lower() not in _SPACING_FIELDS:
        return _of_stack(*_dicom.arrange_file(toolkit, image, path))
    _check_nifti_length(toolkit, image, path)
    return Reading(image, _file_is_calibrated(toolkit, image, path), _has_frame_times(toolkit, image))


def _read_series(toolkit: Toolkit, folder: Path, series: str) -> Reading:
    doubts = _core.check_dicom_folder(folder)
    files = _dicom.files_of(toolkit, folder, series)
    if len(files) == 1:
        reading = _read_file(toolkit, files[0])
    else:
        images = [toolkit.read(file) for file in files]
        image, stack = _dicom.arrange_slices(toolkit, images)
        scales = (text for i in stack.order for text in _dicom.interpret(toolkit, images[i], files[i]).spacing_warnings)
        reading = replace(_of_stack(image, stack), spacing_warnings=tuple(dict.fromkeys(scales)))
    return replace(reading, warnings=(*doubts, *reading.warnings))


def read(toolkit: Toolkit, path: Path, series: str) -> Reading:
    """An image file, or a DICOM series in a folder."""
    if not path.exists():
        raise FileNotFoundError(f"there is no image at {path}; check the path")
    try:
        return _read_series(toolkit, path, series) if path.is_dir() else _read_file(toolkit, path)
    except ValueError as error:
        raise ValueError(f"cannot read {path}: {error}") from None
    except (RuntimeError, KeyError) as error:
        reason = str(error).strip().rpartition("\n")[2]
        raise ValueError(
            f"cannot read {path} ({reason}); use a whole DICOM, NIfTI, NRRD, MetaImage, TIFF, PNG or JPEG file"
        ) from None


def in_memory(toolkit: Toolkit, image: Any) -> Reading:
    """What can be told of an image whose file is unknown."""
    placement = toolkit.placement(image)
    if _dicom.is_dicom(toolkit, image):
        # A spacing in the tags does not count if the reader ignored it.
        placed = _dicom.place_of(toolkit, image).geometry
        calibrated = placed.calibrated and tuple(placed.spacing[:2]) == placement.spacing[:2]
        return Reading(image, calibrated, _has_frame_times(toolkit, image))
    return Reading(
        image, not placement.is_default or _has_nifti_spacing(toolkit, image), _has_frame_times(toolkit, image)
    )
