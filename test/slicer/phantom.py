"""An ellipsoid in a volume node, with its true place in RAS."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import slicer
import vtk
from numpy.typing import ArrayLike, NDArray
from vtk.util import numpy_support

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

ROOT = Path(__file__).resolve().parents[2]
EXTENSION = ROOT / "apps" / "slicer"

SIZE = (64, 56, 36)
SPACING = (0.8, 1.0, 1.5)
RADII = np.array([17.0, 14.0, 12.0])
CENTRE_INDEX = np.array([29.0, 30.0, 17.0])


def rigid(degrees: float = 0, axis: tuple[float, ...] = (0, 0, 1), shift: tuple[float, ...] = (0, 0, 0)) -> Array:
    transform = vtk.vtkTransform()
    transform.Translate(shift)
    transform.RotateWXYZ(degrees, axis)
    return np.asarray(slicer.util.arrayFromVTKMatrix(transform.GetMatrix()))


def moved(matrix: Array, points: ArrayLike) -> Array:
    return np.asarray(np.asarray(points) @ matrix[:3, :3].T + matrix[:3, 3])


def dice(a: Mask, b: Mask) -> float:
    return float(2 * (a & b).sum() / (a.sum() + b.sum()))


def voxels(image: Any) -> NDArray[Any]:
    """A vtkImageData as array[k, j, i]."""
    return np.reshape(numpy_support.vtk_to_numpy(image.GetPointData().GetScalars()), image.GetDimensions()[::-1])


@dataclass
class Phantom:
    #: Where the volume's first voxel and its axes lie in RAS.
    pose: Array = field(default_factory=lambda: rigid(shift=(-31, 12, 70)))

    @property
    def ijk_to_ras(self) -> Array:
        return self.pose @ np.diag([*SPACING, 1.0])

    @property
    def centre(self) -> Array:
        return moved(self.ijk_to_ras, CENTRE_INDEX)

    def level(self, ras: ArrayLike) -> Array:
        """0 at the centre and 1 on the surface."""
        offset = moved(np.asarray(np.linalg.inv(self.pose), dtype=np.float64), ras) - CENTRE_INDEX * SPACING
        return np.asarray(np.linalg.norm(offset / RADII, axis=-1))

    def places(self) -> Array:
        """The RAS of every voxel, as array[k, j, i]."""
        return moved(self.ijk_to_ras, np.indices(SIZE).T)

    def truth(self) -> Mask:
        return self.level(self.places()) < 1

    def rim(self, first: ArrayLike, second: ArrayLike) -> Array:
        """Five points of the surface, in the plane through the centre that two RAS directions span."""
        angles = 0.3 + 2 * np.pi * np.arange(5) / 5
        rays = np.outer(np.cos(angles), np.asarray(first)) + np.outer(np.sin(angles), np.asarray(second))
        return np.asarray(self.centre + rays / self.level(self.centre + rays)[:, None])

    def rim_across(self, axis: int) -> Array:
        return self.rim(*np.delete(self.pose[:3, :3].T, axis, axis=0))

    def add_to(self, scene: Any, contrast: float = 100) -> Any:
        edge = np.clip(0.5 + 12 * (1 - self.level(self.places())), 0, 1)
        values = contrast * (edge + np.random.default_rng(1).normal(0, 0.04, edge.shape)) - 40
        node = scene.AddNewNodeByClass("vtkMRMLScalarVolumeNode")
        slicer.util.updateVolumeFromArray(node, values.astype(np.int16))
        node.SetIJKToRASMatrix(slicer.util.vtkMatrixFromArray(self.ijk_to_ras))
        return node

    def save(self, scene: Any, path: Path) -> Any:
        """Writes the volume with Slicer's writer, and returns its node."""
        node = self.add_to(scene)
        storage = scene.AddNewNodeByClass("vtkMRMLVolumeArchetypeStorageNode")
        storage.SetFileName(str(path))
        assert storage.WriteData(node)
        return node


OBLIQUE = Phantom(rigid(30, (1, 2, 3), (-31, 12, 70)))


def flags(flag: str, ras: ArrayLike) -> list[str]:
    """Points as a command line has them, in LPS."""
    return [word for x, y, z in np.atleast_2d(ras) for word in (flag, f"{-x},{-y},{z}")]


def segment_mask(segmentation: Any, segment: str, volume: Any) -> Mask:
    """A segment on a volume's grid, by Slicer's own export, which follows both nodes' transforms."""
    scene = volume.GetScene()
    labelmap = scene.AddNewNodeByClass("vtkMRMLLabelMapVolumeNode")
    segments = vtk.vtkStringArray()
    segments.InsertNextValue(segment)
    assert slicer.vtkSlicerSegmentationsModuleLogic.ExportSegmentsToLabelmapNode(
        segmentation, segments, labelmap, volume, slicer.vtkSegmentation.EXTENT_REFERENCE_GEOMETRY
    )
    mask = voxels(labelmap.GetImageData()) > 0
    scene.RemoveNode(labelmap)
    return mask


def later_scan(scene, scale):
    """The node and the truth of a scan with other coordinates and noise, in which the radii are scaled."""
    seen = Phantom(rigid(shift=(105, -60, 12)))
    level = seen.level(seen.places() + np.array([1.3, -0.8, 1.1])) / scale
    values = 100 * (np.clip(0.5 + 12 * (1 - level), 0, 1) + np.random.default_rng(2).normal(0, 0.04, level.shape)) - 40
    node = seen.add_to(scene)
    node.SetName("June")
    slicer.util.updateVolumeFromArray(node, values.astype(np.int16))
    return node, level < 1
