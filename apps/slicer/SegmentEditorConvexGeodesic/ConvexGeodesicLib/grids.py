"""Images, their grids and the transforms between them."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import slicer
import vtk
from numpy.typing import NDArray
from vtk.util import numpy_support

from .faults import SegmentationError

Array = NDArray[np.float64]

RAS_TO_LPS = np.diag([-1.0, -1.0, 1.0, 1.0])


class Volume(NamedTuple):
    #: vtkImageData.
    image: Any
    #: From its indices to RAS.
    to_world: Array


def array_of(matrix: Any) -> Array:
    return np.array([[matrix.GetElement(row, column) for column in range(4)] for row in range(4)])


def index_to_world(image: Any, parent: Any) -> Any:
    """The transform from an oriented image's indices to the world, under a parent transform node or None."""
    to_parent = vtk.vtkMatrix4x4()
    image.GetImageToWorldMatrix(to_parent)
    if parent is None or parent.IsTransformToWorldLinear():
        to_world = vtk.vtkMatrix4x4()
        slicer.vtkMRMLTransformNode.GetMatrixTransformBetweenNodes(parent, None, to_world)
        transform = vtk.vtkTransform()
        transform.SetMatrix(to_world)
    else:
        transform = vtk.vtkGeneralTransform()
        slicer.vtkMRMLTransformNode.GetTransformBetweenNodes(parent, None, transform)
    transform.PreMultiply()
    transform.Concatenate(to_parent)
    return transform


def reslice(image: Any, transform: Any, extent: Sequence[int], background: float, *, linear: bool) -> Any:
    """Resamples in index space; the transform leads from the output's indices to the image's."""
    bare = vtk.vtkImageData()
    bare.SetExtent(image.GetExtent())
    bare.GetPointData().SetScalars(image.GetPointData().GetScalars())
    reslice = vtk.vtkImageReslice()
    reslice.SetInputData(bare)
    reslice.SetResliceTransform(transform)
    reslice.SetOutputOrigin(0, 0, 0)
    reslice.SetOutputSpacing(1, 1, 1)
    reslice.SetOutputExtent(extent)
    reslice.SetInterpolationMode(vtk.VTK_RESLICE_LINEAR if linear else vtk.VTK_RESLICE_NEAREST)
    reslice.SetBackgroundLevel(background)
    reslice.Update()
    return reslice.GetOutput()


def lattice(bounds: Array) -> Iterator[tuple[float, ...]]:
    """Points throughout a box, since between its corners a warped volume can bulge."""
    return itertools.product(*(np.linspace(low, high, 5) for low, high in bounds))


def paint(runs: NDArray[np.int64], size: Array) -> Any:
    """Runs of offsets into a volume, each along one axis, as vtkImageData that just holds them."""
    first, stride, count = runs.T
    shape = tuple(size[::-1].astype(int))
    starts, ends = (np.column_stack(np.unravel_index(at, shape)) for at in (first, first + stride * (count - 1)))
    low, high = starts.min(axis=0), ends.max(axis=0)
    voxels = np.zeros(high - low + 1, np.uint8)
    for (k, j, i), (last_k, last_j, last_i) in zip((starts - low).tolist(), (ends - low).tolist()):  # noqa: B905
        voxels[k : last_k + 1, j : last_j + 1, i : last_i + 1] = 1
    return image_of(voxels, low)


def image_of(voxels: NDArray[Any], first: NDArray[Any]) -> Any:
    """An array[k, j, i] as vtkImageData whose extent starts at `first`, which is (k, j, i) too."""
    image = vtk.vtkImageData()
    image.SetExtent(np.column_stack([first, first + voxels.shape - 1])[::-1].ravel().tolist())
    image.GetPointData().SetScalars(numpy_support.numpy_to_vtk(voxels.ravel(), deep=True))
    return image


def voxels_of(image: Any) -> NDArray[Any]:
    """The first channel as array[k, j, i]."""
    channels = numpy_support.vtk_to_numpy(image.GetPointData().GetScalars())
    return np.asarray(channels.reshape(*image.GetDimensions()[::-1], -1)[..., 0])


def oriented(image: Any, grid: Any) -> Any:
    """The voxels of vtkImageData, at their indices in an oriented image's grid."""
    to_parent = vtk.vtkMatrix4x4()
    grid.GetImageToWorldMatrix(to_parent)
    result = slicer.vtkOrientedImageData()
    result.ShallowCopy(image)
    result.SetImageToWorldMatrix(to_parent)
    return result


def source_of(volume: Any) -> Any:
    """A volume node's voxels as an oriented image, which lies under the node's parent transform."""
    if volume is None or volume.GetImageData() is None:
        raise SegmentationError("the volume holds no image; choose one that is loaded")
    to_parent = vtk.vtkMatrix4x4()
    volume.GetIJKToRASMatrix(to_parent)
    source = slicer.vtkOrientedImageData()
    source.ShallowCopy(volume.GetImageData())
    source.SetImageToWorldMatrix(to_parent)
    return source


def extent_round(image: Any, transform: Any, bounds: Array) -> list[int]:
    """The extent that holds an image with a margin, in a grid that `transform` leads to and `bounds` limits."""
    box = np.reshape(image.GetExtent(), (3, 2)) + np.array([-1.0, 1.0])
    covered = np.array([transform.TransformPoint(point) for point in lattice(box)])
    wide = np.column_stack([np.floor(covered.min(axis=0)) - 1, np.ceil(covered.max(axis=0)) + 1])
    return [int(bound) for bound in np.clip(wide, bounds[:, :1], bounds[:, 1:]).flat]
