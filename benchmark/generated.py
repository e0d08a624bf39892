"""Generated images for the paper's experiments, whose own are not available."""

from pathlib import Path

import numpy as np
from labelled import Array, Prompt
from PIL import Image
from scipy import ndimage
from skimage.measure import grid_points_in_poly

SIDE = 300


def fill(outline: Array) -> Array:
    return np.asarray(grid_points_in_poly((SIDE, SIDE), outline[:, ::-1]))


def ellipse(major: float, minor: float, turn: float, count: int = 240) -> Array:
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    points = (major * np.cos(angles) + 1j * minor * np.sin(angles)) * np.exp(1j * turn)
    return np.asarray(np.c_[points.real, points.imag] + SIDE / 2)


def hexagon() -> Array:
    corners = ellipse(112, 92, 0.3, 6)
    sides = [np.linspace(a, b, 40, endpoint=False) for a, b in zip(corners, np.roll(corners, -1, 0), strict=True)]
    return np.vstack(sides)


def gaps(outline: Array, places: list[int], half_width: int, depth: float) -> Array:
    """Notches that reach from the outline part of the way to the centre."""
    mask = np.zeros((SIDE, SIDE), bool)
    for place in places:
        ends = outline[np.array([place - half_width, place + half_width]) % len(outline)] - SIDE / 2
        mask |= fill(np.vstack([1.3 * ends, (1 - depth) * ends[::-1]]) + SIDE / 2)
    return mask


def prompts_for(folder: Path, name: str, image: Array, outline: Array, starts: list[int], stroke: bool) -> list[Prompt]:
    """Saves an image and its label. Each prompt has one boundary point, and the centre or a scribble round it."""
    files = folder / f"{name}.png", folder / f"{name}-label.png"
    Image.fromarray(np.clip(255 * image, 0, 255).astype(np.uint8)).save(files[0])
    Image.fromarray(fill(outline)).save(files[1])
    inside = SIDE / 2 + (0.25 * (outline[::60] - SIDE / 2) if stroke else np.zeros((1, 2)))
    return [Prompt(name, *files, "generated", (tuple(outline[start]),), tuple(map(tuple, inside))) for start in starts]


def shapes_with_gaps(folder: Path) -> list[Prompt]:
    random = np.random.default_rng(0)
    prompts = []
    for name, outline in (("ellipse", ellipse(112, 84, 0.4)), ("polygon", hexagon())):
        visible = fill(outline) & ~gaps(outline, [20, 100, 180], 7, 0.55)
        image = 0.3 + 0.4 * visible + random.normal(0, 0.05, visible.shape)
        prompts += prompts_for(folder, name, image, outline, [55, 135, 215], stroke=True)
    return prompts


def noisy_organs(folder: Path, count: int) -> list[Prompt]:
    """Blurred ellipses on a textured ground, with noise and gaps, in place of the paper's CT images."""
    random = np.random.default_rng(1)
    prompts = []
    for number in range(count):
        outline = ellipse(random.uniform(70, 100), random.uniform(55, 70), random.uniform(0, np.pi))
        start = int(random.integers(240))
        visible = fill(outline) & ~gaps(
            outline, [start + int(random.integers(lo, lo + 60)) for lo in (30, 150)], 8, 0.5
        )
        texture = ndimage.gaussian_filter(random.normal(0, 1.2, visible.shape), 7)
        image = 0.35 + ndimage.gaussian_filter(0.25 * visible, 1.5) + texture + random.normal(0, 0.12, visible.shape)
        prompts += prompts_for(folder, f"organ{number}", image, outline, [start], stroke=False)
    return prompts
