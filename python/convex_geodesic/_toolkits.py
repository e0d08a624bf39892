"""The images of SimpleITK and of ITK behind one interface. Neither is imported before it is needed."""

import importlib
import importlib.util
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._placement import Placement


class Toolkit(Protocol):
    def view(self, image: Any) -> NDArray[Any]:
        """The pixels without a copy, any channels last. It is valid while the image lives."""

    def placement(self, image: Any) -> Placement: ...

    def tag(self, image: Any, key: str) -> str:
        """A text field of the file that the image was read from, or an empty string."""

    def mask(self, labels: NDArray[Any], like: Any, spacing: tuple[float, ...]) -> Any: ...

    def image(self, pixels: NDArray[Any], placement: Placement) -> Any:
        """An image of the pixels. An axis that the placement lacks is that of the channels."""

    def read(self, path: Path) -> Any: ...

    def header(self, path: Path) -> tuple[NDArray[Any], tuple[int, ...], Placement] | None:
        """A blank pixel of a file's type, its shape and its placement; None if that takes reading it all."""

    def write(self, image: Any, path: Path) -> None: ...

    def read_transform(self, path: Path) -> Any: ...


def _clean(field: object) -> str:
    """Without padding. Bytes that are not UTF-8 arrive as surrogates."""
    return _core.decode(str(field).encode(errors="surrogateescape").strip(b" \0"))


class SimpleItk:
    def __init__(self) -> None:
        self._sitk = importlib.import_module("SimpleITK")

    def view(self, image: Any) -> NDArray[Any]:
        return np.asarray(self._sitk.GetArrayViewFromImage(image))

    def placement(self, image: Any) -> Placement:
        direction = np.reshape(image.GetDirection(), (image.GetDimension(), -1))
        return Placement(image.GetSpacing(), image.GetOrigin(), direction)

    def tag(self, image: Any, key: str) -> str:
        return _clean(image.GetMetaData(key)) if image.HasMetaDataKey(key) else ""

    def mask(self, labels: NDArray[Any], like: Any, spacing: tuple[float, ...]) -> Any:
        mask = self._sitk.GetImageFromArray(labels, isVector=False)
        mask.CopyInformation(like)
        mask.SetSpacing(spacing)
        return mask

    def image(self, pixels: NDArray[Any], placement: Placement) -> Any:
        image = self._sitk.GetImageFromArray(pixels, isVector=pixels.ndim > len(placement.origin))
        image.SetSpacing(placement.spacing)
        image.SetOrigin(placement.origin)
        image.SetDirection(placement.direction.ravel())
        return image

    def read(self, path: Path) -> Any:
        return self._sitk.ReadImage(str(path))

    def header(self, path: Path) -> tuple[NDArray[Any], tuple[int, ...], Placement] | None:
        reader = self._sitk.ImageFileReader()
        reader.SetFileName(str(path))
        reader.ReadImageInformation()
        pixel = self._sitk.Image([1, 1], reader.GetPixelID(), reader.GetNumberOfComponents())
        return self.view(pixel).copy(), reader.GetSize()[::-1], self.placement(reader)

    def write(self, image: Any, path: Path) -> None:
        self._sitk.WriteImage(image, str(path), useCompression=True)

    def read_transform(self, path: Path) -> Any:
        return self._sitk.ReadTransform(str(path))


class Itk:
    def __init__(self) -> None:
        self._itk = importlib.import_module("itk")

    def view(self, image: Any) -> NDArray[Any]:
        return np.asarray(self._itk.array_view_from_image(image))

    def placement(self, image: Any) -> Placement:
        origin = image.TransformIndexToPhysicalPoint(image.GetBufferedRegion().GetIndex())
        return Placement(tuple(image.GetSpacing()), tuple(origin), self._itk.array_from_matrix(image.GetDirection()))

    def tag(self, image: Any, key: str) -> str:
        fields = image.GetMetaDataDictionary()
        return _clean(fields[key]) if fields.HasKey(key) else ""

    def mask(self, labels: NDArray[Any], like: Any, spacing: tuple[float, ...]) -> Any:
        mask = self._itk.image_from_array(labels)
        mask.SetRegions(like.GetBufferedRegion())
        mask.SetOrigin(like.GetOrigin())
        mask.SetDirection(like.GetDirection())
        mask.SetSpacing(spacing)
        return mask

    def image(self, pixels: NDArray[Any], placement: Placement) -> Any:
        image = self._itk.image_from_array(pixels, is_vector=pixels.ndim > len(placement.origin))
        image.SetSpacing(placement.spacing)
        image.SetOrigin(placement.origin)
        image.SetDirection(self._itk.matrix_from_array(placement.direction))
        return image

    def read(self, path: Path) -> Any:
        return self._itk.imread(str(path))

    def header(self, path: Path) -> tuple[NDArray[Any], tuple[int, ...], Placement] | None:
        return None

    def write(self, image: Any, path: Path) -> None:
        self._itk.imwrite(image, str(path), compression=True)

    def read_transform(self, path: Path) -> Any:
        return self._itk.transformread(str(path))[0]


def point_map(transform: Any) -> Callable[[tuple[float, ...]], tuple[float, ...]]:
    """A transform of either toolkit as a function."""
    if not hasattr(transform, "TransformPoint"):
        raise TypeError(f"a transform is of type {type(transform).__name__}; give one of ITK or SimpleITK, or a path")
    dimension = transform.GetDimension() if hasattr(transform, "GetDimension") else transform.GetInputSpaceDimension()
    if dimension != 3:
        raise ValueError(f"a transform has {dimension} dimensions; give one of three")
    return lambda point: tuple(transform.TransformPoint(point))


def toolkit_of(image: object) -> Toolkit | None:
    """The toolkit whose image this is."""
    if isinstance(image, getattr(sys.modules.get("SimpleITK"), "Image", ())):
        return SimpleItk()
    return Itk() if any(base.__name__.startswith("itkImageBase") for base in type(image).__mro__) else None


def installed_toolkit() -> Toolkit:
    """A toolkit for files. SimpleITK comes first because it loads much faster."""
    if importlib.util.find_spec("SimpleITK"):
        return SimpleItk()
    if importlib.util.find_spec("itk"):
        return Itk()
    raise ImportError("reading an image file needs SimpleITK or itk; run `pip install SimpleITK`, or give an array")
