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


def _read_series(toolkit: Toolkit, folder: Path) -> Any:
    found = toolkit.series(folder)
    if not found:
        raise ValueError(f"{folder} holds no DICOM image; give the folder with the slices themselves, or an image file")
    if len(found) > 1:
        names = ", ".join(f"{uid} ({len(files)} files)" for uid, files in found.items())
        raise ValueError(f"{folder} holds {len(found)} DICOM series, {names}; move one to a folder of its own")
    (files,) = found.values()
    if len(files) == 1:
        return toolkit.read(Path(files[0]))
    if len({toolkit.placement(toolkit.read(Path(file))).origin for file in files}) < len(files):
        raise ValueError(
            f"{folder} holds several images at one position; stack them into an array or a 4D image, or use the "
            "convex-geodesic program"
        )
    return toolkit.read(files)


def read(toolkit: Toolkit, path: Path) -> Any:
    """An image file, or the DICOM series in a folder."""
    if not path.exists():
        raise FileNotFoundError(f"there is no image at {path}; check the path")
    try:
        return _read_series(toolkit, path) if path.is_dir() else toolkit.read(path)
    except (RuntimeError, KeyError) as error:
        reason = str(error).strip().rpartition("\n")[2]
        raise ValueError(
            f"cannot read {path} ({reason}); use a whole DICOM, NIfTI, NRRD, MetaImage, TIFF, PNG or JPEG file"
        ) from None


def is_calibrated(toolkit: Toolkit, image: Any, path: Path | None) -> bool:
    """Whether the spacing is the subject's, in millimetres, and not a default or a picture's dots per inch."""
    suffix = path.suffix.lower() if path and path.is_file() else ""
    if suffix in _PICTURES:
        return False
    if path and suffix in _SPACING_FIELDS:
        with path.open("rb") as file:
            return bool(re.search(rb"(?im)^(%s)\s*[:=]" % _SPACING_FIELDS[suffix], file.read(1 << 16)))
    return (
        not toolkit.placement(image).is_default
        or bool(toolkit.tag(image, "0028|0030") or toolkit.tag(image, "0018|1164"))
        or toolkit.tag(image, "qform_code") not in ("", "0")
    )


def has_frame_times(toolkit: Toolkit, image: Any) -> bool:
    """Whether the image is a DICOM cine loop."""
    return bool(toolkit.tag(image, "0018|1063") or toolkit.tag(image, "0018|1065"))
