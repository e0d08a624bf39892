"""The connected pieces of a segment. An outline refines one, and a lesion that is followed is one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import slicer
import vtk
from numpy.typing import NDArray
from scipy import ndimage

from .faults import SegmentationError
from .grids import image_of, index_to_world, oriented, voxels_of


def _indices(labelmap: Any) -> NDArray[np.int64]:
    """Of its voxels that are set, as rows of (k, j, i)."""
    return np.asarray(np.argwhere(voxels_of(labelmap)) + labelmap.GetExtent()[4::-2])


def on_grid(labelmap: Any, parent: Any, grid: Any, grid_parent: Any) -> Any:
    """A labelmap under one transform node, on the grid of an oriented image under another."""
    transform = vtk.vtkGeneralTransform()
    slicer.vtkMRMLTransformNode.GetTransformBetweenNodes(parent, grid_parent, transform)
    result = slicer.vtkOrientedImageData()
    resample = slicer.vtkOrientedImageDataResample.ResampleOrientedImageToReferenceOrientedImage
    resample(labelmap, grid, result, False, False, None if parent is grid_parent else transform)
    return result


class Piece:
    def __init__(self, indices: NDArray[np.int64], source: Any) -> None:
        self._indices, self._source = indices, source
        #: The axis across the one slice that holds it, or None.
        self.flat_across = next((2 - axis for axis in range(3) if np.ptp(indices[:, axis]) == 0), None)

    def middle(self, parent: Any) -> tuple[float, ...]:
        return tuple(index_to_world(self._source, parent).TransformPoint(self._indices.mean(axis=0)[::-1]))

    def labelmap(self, without: Any = None) -> Any:
        """`without` is a labelmap on the same grid."""
        first = self._indices.min(axis=0)
        voxels = np.zeros(np.ptp(self._indices, axis=0) + 1, np.uint8)
        voxels[tuple((self._indices - first).T)] = 1
        if without is not None:
            gone = _indices(without) - first
            voxels[tuple(gone[np.all((gone >= 0) & (gone < voxels.shape), axis=1)].T)] = 0
        return oriented(image_of(voxels, first), self._source)


class Pieces:
    """On the grid of `source`, an oriented image under the transform node `parent`."""

    def __init__(self, segmentation: Any, segment: str | None, source: Any, parent: Any) -> None:
        if segmentation is None or not segment or segmentation.GetSegmentation().GetSegment(segment) is None:
            raise SegmentationError("no segment is selected; add or select one")
        labelmap = slicer.vtkOrientedImageData()
        segmentation.CreateBinaryLabelmapRepresentation()
        segmentation.GetBinaryLabelmapRepresentation(segment, labelmap)
        if not labelmap.IsEmpty():
            labelmap = on_grid(labelmap, segmentation.GetParentTransformNode(), source, parent)
        self._indices = np.empty((0, 3), np.int64) if labelmap.IsEmpty() else _indices(labelmap)
        if not self._indices.size:
            raise SegmentationError("the segment has no voxel in the volume; select another, or apply an outline first")
        labels, count = ndimage.label(voxels_of(Piece(self._indices, source).labelmap()), np.ones((3, 3, 3)))
        self.count = int(count)
        self._labels = labels[tuple((self._indices - self._indices.min(axis=0)).T)]
        self._source, self._to_world = source, index_to_world(source, parent)
        self._nearest: dict[tuple[float, ...], int] = {(): int(np.bincount(self._labels).argmax())}
        self._made: dict[int, Piece] = {}

    def near(self, world: Sequence[float] = ()) -> Piece:
        """The nearest to a point, or without one the largest. A piece is the same object each time."""
        place = tuple(world)
        if place not in self._nearest:
            index = self._to_world.GetInverse().TransformPoint(place)
            offsets = (self._indices[:, ::-1] - index) * self._source.GetSpacing()
            self._nearest[place] = int(self._labels[np.square(offsets).sum(axis=1).argmin()])
        label = self._nearest[place]
        if label not in self._made:
            self._made[label] = Piece(self._indices[self._labels == label], self._source)
        return self._made[label]
