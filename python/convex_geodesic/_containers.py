"""What pandas, xarray, nibabel and NumPy's masked arrays say of themselves. None of them is imported here."""

import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core, _files

_COLUMNS = ("xyzt", "ijkt", "lpst", "rast", ("col", "row"), ("column", "row"))
_DIMENSIONS = {"time": "t", "frame": "t", "row": "y", "col": "x", "pln": "z", "channel": "c", "ch": "c", "band": "c"}


def in_order(points: Any) -> Any:
    """Points with named coordinates as (x, y, z, t); any others as they are."""
    if np.ma.is_masked(points):
        raise ValueError("some of the points are masked; leave those out")
    names = getattr(getattr(points, "dtype", None), "names", None) or (
        list(points.keys()) if hasattr(points, "keys") else []
    )
    named = {str(name).strip().lower(): name for name in names}
    orders: list[Any] = list(_COLUMNS)
    for prefix in ("axis-", "centroid-"):  # napari and scikit-image number an array's axes
        orders.append(sorted((name for name in named if name.startswith(prefix)), reverse=True))
    for order in orders:
        present = [name for name in order if name in named]
        if len(present) > 1 and present == list(order[: len(present)]):
            return np.stack([np.asarray(points[named[name]], float) for name in present], -1)
    return points


def unmasked(source: Any, fill: float) -> Any:
    """A masked array with that value where it is masked, and anything else as it is."""
    if not np.ma.is_masked(source):
        return source
    return source.astype(np.result_type(source.dtype, np.float32)).filled(fill)


def named_axes(source: Any) -> str:
    """A letter of "tzyxc" for each dimension of an xarray, or nothing unless all are known."""
    names = [str(name).lower() for name in source.dims] if hasattr(source, "coords") else []
    letters = [_DIMENSIONS.get(name, name) for name in names]
    return "".join(letters) if {*"xy"} <= set(letters) <= {*"tzyxc"} and len(set(letters)) == len(letters) else ""


def arranged(array: NDArray[Any], axes: str, wanted: str) -> NDArray[Any]:
    return array.transpose([axes.index(letter) for letter in wanted if letter in axes])


def named_spacing(source: Any, axes: str) -> list[float]:
    """Millimetres along x, y and any z, if an xarray's coordinates are even and name their unit."""
    spacing = []
    for letter in (letter for letter in "xyz" if letter in axes):
        along = source[source.dims[axes.index(letter)]]
        unit = _core.millimetres_in(str(along.attrs.get("units", along.attrs.get("unit", ""))))
        steps = np.diff(np.asarray(along, float)) if unit else np.empty(0)
        if not steps.size or not np.allclose(steps, steps[0], rtol=1e-3, atol=0):
            return []
        spacing.append(abs(float(steps.mean())) * unit)
    return spacing


def is_nibabel(source: object) -> bool:
    return isinstance(source, getattr(sys.modules.get("nibabel.spatialimages"), "SpatialImage", ()))


def _as_nifti(like: Any, pixels: NDArray[Any]) -> Any:
    nibabel = sys.modules["nibabel"]
    kind = nibabel.Nifti2Image if isinstance(like.header, nibabel.Nifti2Header) else nibabel.Nifti1Image
    return kind(pixels, like.affine, like.header if isinstance(like, nibabel.Nifti1Pair) else None, dtype=pixels.dtype)


def read_nibabel(source: Any) -> _core.Description:
    """By the rules for its file."""
    pixels = np.asanyarray(source.dataobj)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "image.nii")
        _as_nifti(source, pixels.view(np.uint8) if pixels.dtype == bool else pixels).to_filename(path)
        return _core.read_image(path, _files.codecs(), "", False)


def nibabel_mask(labels: NDArray[Any], like: Any) -> Any:
    return _as_nifti(like, labels.T)


def spacing_warnings(shape: tuple[int, ...], options: Mapping[str, Any]) -> list[str]:
    """Thick slices along x, which has no fewer pixels than z, suggest the order of an array's axes."""
    spacing = options.get("spacing") or []
    if len(spacing) < 3 or len(shape) < 3 or not spacing[0] > spacing[1] == spacing[2] or shape[-1] < shape[-3]:
        return []
    return [
        f"the spacing {tuple(spacing)} was taken as (x, y, z), like the points; if it is in the order of the array's "
        "axes, as scikit-image has it, reverse it"
    ]
