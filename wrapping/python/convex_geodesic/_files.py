"""Reads image files through SimpleITK or ITK, and tells whether their spacing is real."""

import re
from pathlib import Path
from typing import Any

from ._toolkits import Toolkit

# These store at most the size at which to print them.
_PICTURES = (".jpg", ".jpeg", ".bmp", ".tif", ".tiff")

_SPACING_FIELDS = {
    ".nrrd": rb"space directions|spacings",
    ".nhdr": rb"space directions|spacings",
    ".mha": rb"ElementSpacing|ElementSize",
    ".mhd": rb"ElementSpacing|ElementSize",
}


def _has_spacing_tags(toolkit: Toolkit, image: Any) -> bool:
    in_dicom = toolkit.tag(image, "0028|0030") or toolkit.tag(image, "0018|1164")
    return bool(in_dicom) or toolkit.tag(image, "qform_code") not in ("", "0")


def _file_is_calibrated(toolkit: Toolkit, image: Any, path: Path) -> bool:
    suffix = path.suffix.lower()
    if suffix in _PICTURES:
        return False
    if suffix in _SPACING_FIELDS:
        with path.open("rb") as file:
            return bool(re.search(rb"(?im)^(%s)\s*[:=]" % _SPACING_FIELDS[suffix], file.read(1 << 16)))
    return toolkit.placement(image).spacing[:2] != (1, 1) or _has_spacing_tags(toolkit, image)


def _read_file(toolkit: Toolkit, path: Path) -> tuple[Any, bool]:
    image = toolkit.read(path)
    return image, _file_is_calibrated(toolkit, image, path)


def _read_series(toolkit: Toolkit, folder: Path) -> tuple[Any, bool]:
    found = toolkit.series(folder)
    if not found:
        raise ValueError(f"{folder} holds no DICOM image; give the folder with the slices themselves, or an image file")
    if len(found) > 1:
        names = ", ".join(f"{uid} ({len(files)} files)" for uid, files in found.items())
        raise ValueError(f"{folder} holds {len(found)} DICOM series, {names}; move one to a folder of its own")
    (files,) = found.values()
    first, calibrated = _read_file(toolkit, Path(files[0]))
    if len(files) == 1:
        return first, calibrated
    if len({toolkit.placement(toolkit.read(Path(file))).origin for file in files}) < len(files):
        raise ValueError(
            f"{folder} holds several images at one position; stack them into an array or a 4D image, or use the "
            "convex-geodesic program"
        )
    return toolkit.read(files), calibrated


def read(toolkit: Toolkit, path: Path) -> tuple[Any, bool]:
    """An image file, or the DICOM series in a folder, and whether its spacing is in millimetres."""
    if not path.exists():
        raise FileNotFoundError(f"there is no image at {path}; check the path")
    try:
        return _read_series(toolkit, path) if path.is_dir() else _read_file(toolkit, path)
    except (RuntimeError, KeyError) as error:
        reason = str(error).strip().rpartition("\n")[2]
        raise ValueError(
            f"cannot read {path} ({reason}); use a whole DICOM, NIfTI, NRRD, MetaImage, TIFF, PNG or JPEG file"
        ) from None


def is_calibrated(toolkit: Toolkit, image: Any) -> bool:
    """Whether the spacing of an image whose file is unknown is in millimetres."""
    return not toolkit.placement(image).is_default or _has_spacing_tags(toolkit, image)


def has_frame_times(toolkit: Toolkit, image: Any) -> bool:
    """Whether the image is a DICOM cine loop."""
    return bool(toolkit.tag(image, "0018|1063") or toolkit.tag(image, "0018|1065"))
