"""Generated solids with known volumes, each with one of the difficulties of real scans."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import SimpleITK as sitk
from labelled import Array
from scipy import ndimage
from scipy.spatial.transform import Rotation

FINE = 3
"""Samples along each side of a voxel."""

Gauge = Callable[[Array], Array]
"""Of points in units of the object's radius: 0 at its centre and 1 on its surface."""


def direction(random: np.random.Generator) -> Array:
    """Within about 30 degrees of the slice axis, so that the clicked slice gives no warning of what lies there."""
    vector = np.append(random.normal(0, 0.3, 2), random.choice([-1, 1]))
    return np.asarray(vector / np.linalg.norm(vector))


def surface_point(gauge: Gauge, towards: Array) -> Array:
    return np.asarray(towards / gauge(towards))


def plain(points: Array, gauge: Gauge, random: np.random.Generator) -> Array:
    return gauge(points) < 1


def cold_core(points: Array, gauge: Gauge, random: np.random.Generator) -> Array:
    return np.asarray((gauge(points) < 1) - 0.9 * (gauge(points - random.normal(0, 0.06, 3)) < 0.55))


def vessel(points: Array, gauge: Gauge, random: np.random.Generator) -> Array:
    across = np.linalg.norm(np.cross(points, direction(random)), axis=-1)
    return np.asarray((gauge(points) < 1) | (across < random.uniform(0.2, 0.4)))


def wall(points: Array, gauge: Gauge, random: np.random.Generator) -> Array:
    inside = gauge(points) < 1
    depth = points @ direction(random)
    return np.asarray(inside | (depth > 0.8 * depth[inside].max()))


def neighbour(points: Array, gauge: Gauge, random: np.random.Generator) -> Array:
    return (gauge(points) < 1) | (gauge(points - 1.9 * surface_point(gauge, direction(random))) < 1)


def inner_edges(points: Array, gauge: Gauge, random: np.random.Generator) -> Array:
    """Bright and dark parts, whose edges are four times as strong as the object's own."""
    values = (gauge(points) < 1).astype(float)
    for contrast in (4, -4, 4, -4):
        towards = direction(random) + random.normal(0, 0.4, 3)
        values[gauge(points - 0.45 * surface_point(gauge, towards)) < 0.42] = 1 + contrast
    return values


@dataclass(frozen=True)
class Kind:
    """Lengths are in millimetres, blur is a Gaussian's standard deviation, and the object's contrast is 1."""

    radius: float = 10
    spacing: tuple[float, float, float] = (0.8, 0.8, 1.5)
    blur: tuple[float, float, float] = (0.5, 0.5, 0.7)
    noise: float = 0.1
    paint: Callable[[Array, Gauge, np.random.Generator], Array] = plain


KINDS = {
    "sharp": Kind(spacing=(0.8, 0.8, 1), blur=(0, 0, 0), noise=0.03),
    "small": Kind(radius=3, spacing=(0.7, 0.7, 1.25)),
    "thick slices": Kind(radius=14, spacing=(0.9, 0.9, 6)),
    "coarse voxels": Kind(radius=14, spacing=(4, 4, 3.3), blur=(3, 3, 3), noise=0.05),
    "blur across slices": Kind(radius=7, blur=(0.6, 0.6, 2.2)),
    "noise": Kind(noise=0.6),
    "cold core": Kind(paint=cold_core),
    "vessel": Kind(paint=vessel),
    "wall": Kind(paint=wall),
    "neighbour": Kind(paint=neighbour),
    "inner edges": Kind(noise=0.5, paint=inner_edges),
}


def write_phantom(kind: Kind, seed: int, image: Path, label: Path) -> float:
    """Writes a turned superellipsoid with unequal axes, and returns its volume in millilitres."""
    random = np.random.default_rng(seed)
    to_ball = Rotation.random(random_state=random).as_matrix() * np.exp(random.uniform(-0.3, 0.3, 3))
    power = random.uniform(1.8, 2.8)

    def gauge(points: Array) -> Array:
        return np.asarray(np.linalg.norm(points @ to_ball, power, axis=-1))

    spacing = np.array(kind.spacing)
    size = np.ceil(6 * kind.radius / spacing).astype(int) + 4
    centre = size / 2 + random.uniform(-1, 0, 3)
    axes = [((np.arange(FINE * n) - 1) / FINE - c) * s for n, c, s in zip(size, centre, spacing, strict=True)]
    points = np.stack(np.meshgrid(*axes, indexing="ij", copy=False), axis=-1, dtype=np.float32) / kind.radius
    inside = gauge(points) < 1
    fine = ndimage.gaussian_filter(kind.paint(points, gauge, random).astype(np.float32), FINE * (kind.blur / spacing))
    voxels = fine.reshape(size[0], FINE, size[1], FINE, size[2], FINE).mean(axis=(1, 3, 5))
    voxels += random.normal(0, kind.noise, voxels.shape)
    for values, path in ((voxels, image), (inside[1::FINE, 1::FINE, 1::FINE].astype(np.uint8), label)):
        volume = sitk.GetImageFromArray(values.T)
        volume.SetSpacing(kind.spacing)
        sitk.WriteImage(volume, path)
    return float(inside.sum() * np.prod(spacing / FINE) / 1000)
