"""The slices in which the user clicked, as a grid of their own, and the ways to and from the segmentation's grid."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .grids import Array, Volume, array_of, extent_round, index_to_world, lattice, oriented, paint, reslice

#: Directions whose cosines differ by less are the same.
PARALLEL = 1e-4

#: In voxels. A view that lies exactly between two slices must give all its points to the same one.
TIE_BREAK = 1e-3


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


def grid_view(source: Any, parent: Any, axis: int = 2) -> tuple[float, ...]:
    """A view, as Stack takes it, of an oriented image's own slices across an axis."""
    origin, steps = _frame(index_to_world(source, parent), np.reshape(source.GetExtent(), (3, 2)))
    first, second = np.delete(steps, axis, axis=1).T
    normal = np.cross(first, second)
    return tuple(np.vstack([np.column_stack([first, np.cross(normal, first), normal, origin]), [0, 0, 0, 1]]).flat)


def _frame(to_world: Any, bounds: Array) -> tuple[Array, Array]:
    """The place of a grid's middle, and as columns the steps along its axes there."""
    centre = bounds.mean(axis=1)
    origin, *ends = np.array([to_world.TransformPoint(point) for point in (centre, *(centre + np.eye(3)))])
    return origin, (np.array(ends) - origin).T


class Stack:
    """Slices parallel to a view, along the third axis, that cover the source image.

    They hold the source's own voxels if the view is parallel to its grid, and are resampled otherwise."""

    def __init__(self, source: Any, parent: Any, view: Sequence[float]) -> None:
        """`source` is an oriented image under `parent`, a transform node or None. `view` is a slice-to-RAS matrix by
        rows."""
        self._source = source
        self.parent = parent
        self._source_to_world = index_to_world(source, parent)
        self._bounds = np.reshape(source.GetExtent(), (3, 2))
        self._to_world = self._choose_axes(np.reshape(np.array(view, dtype=float), (4, 4)))

        places = np.array([(*self._source_to_world.TransformPoint(point), 1) for point in lattice(self._bounds)])
        covered = np.linalg.solve(self._to_world, places.T)[:3].T
        self._keep(np.floor(covered.min(axis=0) + TIE_BREAK), np.ceil(covered.max(axis=0) - TIE_BREAK))

    def signature(self) -> tuple[object, ...]:
        """Equal for two stacks that have the same voxels in the same place."""
        corners = (self._source_to_world.TransformPoint(corner) for corner in itertools.product(*self._bounds))
        return (self._source.GetMTime(), *self._to_world.flat, *self._size, *corners)

    def edge_on(self) -> bool:
        """Whether the slices are mere lines, as when a picture is seen from its side."""
        return bool(self._size[:2].min() == 1)

    def crosses(self, normal: Sequence[float]) -> bool:
        """Whether a view with this normal cuts through the slices."""
        own = self._to_world[:3, 2]
        return bool(abs(own @ normal) < 0.99 * np.linalg.norm(own) * np.linalg.norm(normal))

    def covers(self, world: Sequence[float]) -> bool:
        index = np.array(self._source_to_world.GetInverse().TransformPoint(world))
        return bool(np.all(np.abs(index - np.clip(index, *self._bounds.T)) <= 0.5 + TIE_BREAK))

    def locate(self, world: Sequence[float], *, between_slices: bool = False) -> Array:
        """A point's index, moved onto the nearest slice unless it may lie between them."""
        index = self._index(world)
        if not between_slices:
            index[2] = np.floor(index[2] + 0.5 + TIE_BREAK)
        return np.asarray(np.clip(index, 0, self._size - 1))

    def to_world(self, index: Iterable[float]) -> tuple[float, ...]:
        """A flat image's points have no third index."""
        return tuple((self._to_world[:3, :3] @ [*index, 0.0][:3] + self._to_world[:3, 3]).tolist())

    def in_ras(self, message: str) -> str:
        """A message of the CLI module, whose places are indices of these slices and mean nothing to the user."""

        def place(found: re.Match[str]) -> str:
            return "RAS ({:.1f}, {:.1f}, {:.1f})".format(*self.to_world(map(float, found[1].split(","))))

        return re.sub(r"\((-?[\d.]+(?:, -?[\d.]+){1,2})\)", place, message)

    def crop_to(self, points: Sequence[Sequence[float]]) -> None:
        """Keeps only the slices from the first to the last that has one of these world points."""
        slices = [self.locate(point)[2] for point in points]
        self._keep(np.array([0, 0, min(slices)]), np.array([*(self._size[:2] - 1), max(slices)]))

    def volume(self) -> Volume:
        extent = [int(bound) for size in self._size for bound in (0, size - 1)]
        darkest = self._source.GetScalarRange()[0]
        return Volume(reslice(self._source, self._to_source(), extent, darkest, linear=True), self._to_world)

    def volume_of(self, labelmap: Any) -> Volume:
        """A labelmap on the source's grid, in the part of the slices round it."""
        extent = extent_round(labelmap, self._from_source(), np.column_stack([np.zeros(3), self._size - 1]))
        return Volume(reslice(labelmap, self._to_source(), extent, 0, linear=False), self._to_world)

    def to_labelmap(self, runs: NDArray[np.int64]) -> Any:
        """Runs of voxels in the slices as vtkOrientedImageData, on the part of the source's grid round them."""
        mask = paint(runs, self._size)
        extent = extent_round(mask, self._to_source(), self._bounds)
        return oriented(reslice(mask, self._from_source(), extent, 0, linear=False), self._source)

    def _choose_axes(self, view: Array) -> Array:
        view[:3, :3] /= np.linalg.norm(view[:3, :3], axis=0)
        if self._source_to_world.IsA("vtkLinearTransform"):
            own = _own_axes(array_of(self._source_to_world.GetMatrix()), view[:3, 2])
            if own is not None:
                return own
        return _view_axes(_frame(self._source_to_world, self._bounds)[1], view)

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

    def _from_source(self) -> Any:
        transform = self._to_source()
        transform.Inverse()
        return transform
