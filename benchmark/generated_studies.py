"""Images of many objects and of many frames, for timing."""

import numpy as np
from labelled import Array

CELL = 40


def nuclei(count: int) -> tuple[Array, Array]:
    """A square image with an ellipse in each cell of a grid, and their centres as (x, y)."""
    random = np.random.default_rng(0)
    side = int(np.ceil(np.sqrt(count)))
    image = random.integers(20, 60, (side * CELL, side * CELL), dtype=np.uint8)
    y, x = np.mgrid[:CELL, :CELL]
    centres = []
    for row, column in (divmod(number, side) for number in range(count)):
        (cx, cy), (a, b) = random.uniform(16, 24, 2), random.uniform(8, 14, 2)
        cell = image[row * CELL : (row + 1) * CELL, column * CELL : (column + 1) * CELL]
        cell[np.hypot((x - cx) / a, (y - cy) / b) < 1] += 100
        centres.append((column * CELL + cx, row * CELL + cy))
    return image, np.array(centres)


def _radius(frame: int) -> float:
    return float(18 + 2 * np.cos(frame))


def beating_ball(frames: int) -> Array:
    z, y, x = np.ogrid[-32:32, -32:32, -32:32]
    balls = np.stack([x**2 + y**2 + z**2 < _radius(frame) ** 2 for frame in range(frames)])
    return np.asarray(100 * balls + np.random.default_rng(0).integers(0, 60, balls.shape), np.uint8)


def ring_of_clicks(frame: int) -> Array:
    """Four round the beating ball, as (x, y, z, t)."""
    return np.asarray(np.c_[32 + _radius(frame) * np.r_[np.eye(2), -np.eye(2)], [(32, frame)] * 4])
