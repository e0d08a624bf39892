"""The slices in which the user clicked, as a grid of their own, and the ways to and from the segmentation's grid."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import slicer
import vtk
from numpy.typing import NDArray
from vtk.util import numpy_support

Array = NDArray[np.float64]

#: Directions whose cosines differ by less are the same.
PARALLEL = 1e-4

#: In voxels. A view that lies exactly between two slices must give all its points to the same one.
TIE_BREAK = 1e-3


def _array(matrix: Any) -> Array:
    return np.array([[matrix.GetElement(row, column) for column in range(4)] for row in range(4)])


def _index_to_world(image: Any, parent: Any) -> Any:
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


def _own_axes(grid: Array, normal: Array) -> Array | None:
    """A grid's matrix with the axis along the normal last, if it has one and is rectangular."""
    directions = grid[:3, :3] / np.linalg.norm(grid[:3, :3], axis=0)
    across = int(np.argmax(np.abs(normal @ directions)))
    rectangular = np.allclose(directions.T @ directions, np.eye(3), atol=PARALLEL)
    if not rectangular or np.linalg.norm(np.cross(normal, directions[:, across])) > PARALLEL:
        return None
    return grid[:, [*(axis for axis in range(3) if axis != across), across, 3]]


def _view_axes(steps: Array, view: Array) -> Array:
    """A view's matrix, scaled for a grid whose index axes are the columns of `steps`.

    A slice is just thick enough to leave no hole among the grid's voxels."""
    pixel = np.linalg.norm(steps, axis=0).min()
    thickness = np.abs(view[:3, 2] @ steps).max()
    return np.asarray(view @ np.diag([pixel, pixel, thickness, 1.0]))


def _reslice(image: Any, transform: Any, extent: Sequence[int], background: float, *, linear: bool) -> Any:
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


def _lattice(bounds: Array) -> Iterator[tuple[float, ...]]:
    """Points throughout a box, since between its corners a warped volume can bulge."""
    return itertools.product(*(np.linspace(low, high, 5) for low, high in bounds))


def _paint(runs: NDArray[np.int64], size: Array) -> Any:
    """Runs of offsets into a volume, each along one axis, as vtkImageData that just holds them."""
    first, stride, count = runs.T
    shape = tuple(size[::-1].astype(int))
    starts, ends = (np.column_stack(np.unravel_index(at, shape)) for at in (first, first + stride * (count - 1)))
    low, high = starts.min(axis=0), ends.max(axis=0)
    voxels = np.zeros(high - low + 1, np.uint8)
    for (k, j, i), (last_k, last_j, last_i) in zip((starts - low).tolist(), (ends - low).tolist()):  # noqa: B905
        voxels[k : last_k + 1, j : last_j + 1, i : last_i + 1] = 1
    mask = vtk.vtkImageData()
    mask.SetExtent(np.column_stack([low, high])[::-1].ravel().tolist())
    mask.GetPointData().SetScalars(numpy_support.numpy_to_vtk(voxels.ravel(), deep=True))
    return mask


class Stack:
    """Slices parallel to a view, along the third axis, that cover the source image.

    They hold the source's own voxels if the view is parallel to its grid, and are resampled otherwise."""

    def __init__(self, source: Any, parent: Any, view: Sequence[float]) -> None:
        """`source` is on the segmentation's grid, `parent` is the segmentation's transform node or None, and `view`
        is a slice-to-RAS matrix by rows."""
        self._source = source
        self._source_to_world = _index_to_world(source, parent)
        self._bounds = np.reshape(source.GetExtent(), (3, 2))
        self._to_world = self._choose_axes(np.reshape(np.array(view, dtype=float), (4, 4)))

        places = np.array([(*self._source_to_world.TransformPoint(point), 1) for point in _lattice(self._bounds)])
        covered = np.linalg.solve(self._to_world, places.T)[:3].T
        self._keep(np.floor(covered.min(axis=0) + TIE_BREAK), np.ceil(covered.max(axis=0) - TIE_BREAK))

    @property
    def spacing(self) -> Array:
        return np.asarray(np.linalg.norm(self._to_world[:3, :3], axis=0))

    def signature(self) -> tuple[object, ...]:
        """Equal for two stacks that have the same voxels in the same place."""
        corners = (self._source_to_world.TransformPoint(corner) for corner in itertools.product(*self._bounds))
        return (self._source.GetMTime(), *self._to_world.flat, *self._size, *corners)

    def edge_on(self) -> bool:
        """Whether the slices are mere lines, as when a picture is seen from its side."""
        return bool(self._size[:2].min() == 1)

    def covers(self, world: Sequence[float]) -> bool:
        index = np.array(self._source_to_world.GetInverse().TransformPoint(world))
        return bool(np.all(np.abs(index - np.clip(index, *self._bounds.T)) <= 0.5 + TIE_BREAK))

    def locate(self, world: Sequence[float], *, between_slices: bool = False) -> Array:
        """A point's index, moved onto the nearest slice unless it may lie between them."""
        index = self._index(world)
        if not between_slices:
            index[2] = np.floor(index[2] + 0.5 + TIE_BREAK)
        return np.asarray(np.clip(index, 0, self._size - 1))

    def to_world(self, index: Sequence[float]) -> Array:
        """A flat image's points have no third index."""
        return np.asarray(self._to_world[:3, :3] @ [*index, 0.0][:3] + self._to_world[:3, 3])

    def crop_to(self, points: Sequence[Sequence[float]]) -> None:
        """Keeps only the slices from the first to the last that has one of these world points."""
        slices = [self.locate(point)[2] for point in points]
        self._keep(np.array([0, 0, min(slices)]), np.array([*(self._size[:2] - 1), max(slices)]))

    def image(self) -> Any:
        """The slices as vtkImageData."""
        extent = [int(bound) for size in self._size for bound in (0, size - 1)]
        return _reslice(self._source, self._to_source(), extent, self._source.GetScalarRange()[0], linear=True)

    def to_labelmap(self, runs: NDArray[np.int64]) -> Any:
        """Runs of voxels in the slices as vtkOrientedImageData, on the part of the segmentation's grid round them."""
        mask = _paint(runs, self._size)
        to_source = self._to_source()
        box = np.reshape(mask.GetExtent(), (3, 2)) + np.array([-1.0, 1.0])
        covered = np.array([to_source.TransformPoint(point) for point in _lattice(box)])
        bounds = np.column_stack([np.floor(covered.min(axis=0)) - 1, np.ceil(covered.max(axis=0)) + 1])
        extent = np.clip(bounds, self._bounds[:, :1], self._bounds[:, 1:]).astype(int).ravel().tolist()
        to_parent = vtk.vtkMatrix4x4()
        self._source.GetImageToWorldMatrix(to_parent)
        labelmap = slicer.vtkOrientedImageData()
        to_stack = self._to_source()
        to_stack.Inverse()
        labelmap.ShallowCopy(_reslice(mask, to_stack, extent, 0, linear=False))
        labelmap.SetImageToWorldMatrix(to_parent)
        return labelmap

    def _choose_axes(self, view: Array) -> Array:
        view[:3, :3] /= np.linalg.norm(view[:3, :3], axis=0)
        if self._source_to_world.IsA("vtkLinearTransform"):
            own = _own_axes(_array(self._source_to_world.GetMatrix()), view[:3, 2])
            if own is not None:
                return own
        centre = self._bounds.mean(axis=1)
        origin, *ends = (self._source_to_world.TransformPoint(point) for point in (centre, *(centre + np.eye(3))))
        return _view_axes((np.array(ends) - origin).T, view)

    def _keep(self, first: Array, last: Array) -> None:
        self._to_world[:3, 3] += self._to_world[:3, :3] @ first
        self._size = last - first + 1

    def _index(self, world: Sequence[float]) -> Array:
        return np.asarray(np.linalg.solve(self._to_world, [*world, 1.0])[:3], dtype=np.float64)

    def _to_source(self) -> Any:
        # vtkImageReslice is far faster when it knows that a transform is linear.
        transform = self._source_to_world.NewInstance()
        transform.Concatenate(self._source_to_world.GetInverse())
        transform.Concatenate(self._to_world.ravel().tolist())
        return transform
