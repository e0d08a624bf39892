"""Generated pairs of visits that share their anatomy and nothing else: texture and noise are drawn anew."""

from dataclasses import dataclass, field

import numpy as np
import SimpleITK as sitk
from labelled import Array
from scipy import ndimage
from scipy.spatial.transform import Rotation


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(1e-9, np.linalg.norm(vectors, axis=-1, keepdims=True)))


DIRECTIONS = unit(np.random.default_rng(0).normal(size=(20000, 3)))


@dataclass(frozen=True)
class Lump:
    """A ball with smooth bumps. Each is a direction whose length is its sharpness, and a height as a logarithm."""

    radius: float
    bumps: tuple[tuple[Array, float], ...] = ()

    def radii(self, directions: Array) -> Array:
        heights = sum(height * np.exp(directions @ axis - np.linalg.norm(axis)) for axis, height in self.bumps)
        return np.asarray(self.radius * np.exp(heights + np.zeros(directions.shape[:-1])))

    def volume(self) -> float:
        return float(4 / 3 * np.pi * np.mean(self.radii(DIRECTIONS) ** 3))

    def bumped(self, random: np.random.Generator, count: int, sharpness: float, height: float) -> "Lump":
        more = ((sharpness * unit(random.normal(size=3)), random.normal(0, height)) for _ in range(count))
        return Lump(self.radius, (*self.bumps, *more))

    def resized(self, volume: float) -> "Lump":
        return Lump(self.radius * np.cbrt(volume / self.volume()), self.bumps)


@dataclass(frozen=True)
class Scanner:
    """Lengths are in millimetres, and a lesion's contrast is 1."""

    spacing: tuple[float, float, float]
    blur: float
    noise: float
    gain: float = 1
    turn: Array = field(default_factory=lambda: np.eye(3))
    axes: Array = field(default_factory=lambda: np.eye(3))
    middle: Array = field(default_factory=lambda: np.zeros(3))


@dataclass(frozen=True)
class Anatomy:
    """What stays where it is while the lesion at the origin changes."""

    vessels: list[tuple[Array, Array, float]]
    wall: Array | None
    others: list[tuple[Array, Lump]]
    texture: float

    def scan(self, lesion: Lump | None, scanner: Scanner, width: float, random: np.random.Generator) -> sitk.Image:
        spacing = np.array(scanner.spacing)
        size = np.ceil(width / spacing).astype(int)
        fine = np.array([1, 1, np.ceil(spacing[2] / spacing[0])], int)
        step = spacing / fine
        lines = [(np.arange(n) - (n - 1) / 2) * s for n, s in zip(size * fine, step, strict=True)]
        grid = np.stack(np.meshgrid(*lines, indexing="ij", copy=False), axis=-1, dtype=np.float32)
        points = (grid @ (scanner.turn @ scanner.axes).T + scanner.middle).astype(np.float32)

        def within(depth: Array) -> Array:
            return np.asarray(np.clip(0.5 + depth / step[0], 0, 1))

        def textured(level: float, strength: float) -> Array:
            noise = ndimage.gaussian_filter(random.standard_normal(points.shape[:3], np.float32), 1.2 / step)
            return np.asarray(level + strength * noise / noise.std())

        values, tissue = textured(0, self.texture / 2), textured(1, self.texture)
        cover = (
            np.zeros_like(values) if self.wall is None else within(points @ unit(self.wall) - np.linalg.norm(self.wall))
        )
        for through, along, radius in self.vessels:
            offsets = points - through.astype(np.float32)
            squares = np.einsum("...i,...i", offsets, offsets) - (offsets @ along.astype(np.float32)) ** 2
            cover = np.maximum(cover, within(radius - np.sqrt(np.abs(squares))))
        for centre, lump in [*self.others, *([(np.zeros(3), lesion)] if lesion else [])]:
            distances = np.linalg.norm(points - centre.astype(np.float32), axis=-1)
            close = distances < 2.2 * lump.radius
            cover[close] = np.maximum(cover[close], within(lump.radii(unit(points[close] - centre)) - distances[close]))
        values = ndimage.gaussian_filter(values + cover * (tissue - values), scanner.blur / step)
        values = values.reshape(*size, -1).mean(axis=-1) + random.normal(0, scanner.noise, size)
        image = sitk.GetImageFromArray((800 * scanner.gain * values - 800).T.astype(np.int16))
        image.SetSpacing(scanner.spacing)
        image.SetDirection(scanner.axes.ravel())
        image.SetOrigin(random.uniform(-200, 200, 3))
        return image


@dataclass(frozen=True)
class Pair:
    first: sitk.Image
    clicks: Array
    later: sitk.Image
    ratio: float


MEASURABLE = ("alone", "vessels", "wall", "among others", "bud", "touching", "faint", "remnant")
KINDS = (*MEASURABLE, "gone", "out of view", "overgrown")
RATIOS = (1, 1, 0.5, 0.8, 1.25, 1.5, 2, 2)


def pair_of(kind: str, seed: int) -> Pair:
    random = np.random.default_rng([KINDS.index(kind), seed])
    radius = np.exp(random.uniform(np.log(3.5), np.log(14)))
    lesion = Lump(radius).bumped(random, 6, 3, 0.15)
    ratio = {"bud": 1.3, "gone": 0, "overgrown": 1, "remnant": 0.1, "touching": 2}.get(kind, RATIOS[seed % len(RATIOS)])
    changed = Lump(radius, (*lesion.bumps, (8 * unit(random.normal(size=3)), 0.5))) if kind == "bud" else lesion
    changed = changed if ratio == 1 else changed.bumped(random, 4, 3, 0.08).resized(max(ratio, 1e-9) * lesion.volume())

    def beside(gap: float) -> Array:
        direction = unit(random.normal(size=3))
        return np.asarray(direction * (np.maximum(lesion.radii(direction), changed.radii(direction)) + gap * radius))

    vessels = [
        (random.normal(0, spread * radius, 3), unit(random.normal(size=3)), random.uniform(0.1, 0.35) * radius)
        for spread in ([] if kind == "alone" else [0.8, 0.8, 2, 2, 2, 3, 3, 3])
    ]
    faintness = 4 if kind == "faint" else 1
    has_wall = kind == "wall" or (kind in ("gone", "out of view") and seed % 2 == 0)
    others = [(beside(random.uniform(1.6, 2.6)), Lump(radius).bumped(random, 6, 3, 0.15)) for _ in range(4)]
    anatomy = Anatomy(
        vessels,
        beside(random.uniform(-0.15, 0.1)) if has_wall else None,
        others * (kind == "among others" or (kind in ("gone", "out of view") and seed % 3 == 0)),
        random.uniform(0.03, 0.15) * faintness,
    )
    if kind == "touching":
        anatomy.others.append((beside(0.85), Lump(radius)))
    pixel = max(0.6, radius / 10)

    def settings() -> tuple[tuple[float, float, float], float, float]:
        side = pixel * random.uniform(0.9, 1.2)
        return (
            (side, side, pixel * random.choice([1.5, 2, 3, 4])),
            pixel * random.uniform(0.5, 1.2),
            random.uniform(0.03, 0.12) * faintness,
        )

    width = 8 * radius
    before = Scanner(*settings())
    first = anatomy.scan(lesion, before, width, random)
    angles = np.arange(4) * np.pi / 2 + random.uniform(0, 2 * np.pi) + random.normal(0, 0.2, 4)
    ways = np.c_[np.cos(angles), np.sin(angles), np.zeros(4)]
    clicks = np.round(ways * lesion.radii(ways)[:, None] / before.spacing + (np.array(first.GetSize()) - 1) / 2, 1)
    clicks[:, 2] = np.floor(clicks[:, 2])
    middle = random.uniform(-1.5, 1.5, 3) * radius
    middle[2] = random.choice([-1, 1]) * random.uniform(4.2, 6.5) * radius if kind == "out of view" else middle[2]
    turn = Rotation.from_rotvec(random.normal(0, np.radians(3), 3)).as_matrix()
    after = Scanner(*settings(), random.uniform(0.8, 1.25), turn, np.diag(random.choice([-1.0, 1.0], 3)), middle)
    if kind == "overgrown":
        anatomy.others.append((beside(0.5), Lump(1.2 * radius)))
    return Pair(first, clicks, anatomy.scan(changed if ratio else None, after, width, random), ratio)
