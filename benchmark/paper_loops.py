"""The paper's two figures of single loops: with and without the angular wall, and under a uniform cost."""

from pathlib import Path

import convex_geodesic as cg
import matplotlib.pyplot as plt
import numpy as np
from labelled import Array
from scipy import ndimage
from skimage.draw import polygon2mask

SIDE = 160
MODELS: list[cg.SolverModel] = ["reeds-shepp", "dubins", "elastica"]


def loop(
    cost: Array, walls: Array, start: int, model: cg.SolverModel, radius: float, limit: cg.TurnLimit = "wall"
) -> Array:
    """The loop round the centre that leaves (centre, start) along +x. The cut runs from the centre to row 0."""
    walls = walls.copy()
    walls[: SIDE // 2, SIDE // 2] = True
    ends = (SIDE // 2 + 2, start, 0), (SIDE // 2 - 2, start, 59)
    return cg.geodesic(np.broadcast_to(cost, (60, SIDE, SIDE)), *ends, model, radius, walls=walls, turn_limit=limit)


def turns(path: Array) -> float:
    return float(path[-1, 2] + 1 - path[0, 2]) / 60


def draw_angular_wall(file: Path) -> list[list[object]]:
    """The cheap curve is a limacon, whose inner loop a path can follow only by turning twice."""
    angle = np.linspace(0, 2 * np.pi, 3000)
    length = 34 + 50 * np.cos(angle)
    curve = np.zeros((SIDE, SIDE), bool)
    curve[
        np.rint(136 - 1.35 * length * np.cos(angle)).astype(int), np.rint(80 + length * np.sin(angle)).astype(int)
    ] = True
    cost = np.where(ndimage.distance_transform_edt(~curve) < 2, 1.0, 30.0)
    figure, panels = plt.subplots(1, 3, figsize=(9, 3.3), layout="constrained")
    limits: list[cg.TurnLimit] = ["wall", "accumulated", "none"]
    rows: list[list[object]] = []
    for panel, limit in zip(panels, limits, strict=True):
        path = loop(cost, np.zeros_like(curve), 23, "elastica", 6, limit)
        panel.imshow(cost, cmap="gray", vmin=-30, origin="lower")
        panel.plot(*path[:, :2].T, "r")
        panel.set(title=f"turn limit: {limit}", xticks=[], yticks=[])
        rows.append([limit, f"{turns(path):.2f}"])
    figure.savefig(file, dpi=80)
    return rows


def draw_uniform_cost(file: Path) -> None:
    scribble = polygon2mask((SIDE, SIDE), [(60, 40), (55, 118), (118, 92), (105, 62)])
    figure, panels = plt.subplots(2, 3, figsize=(9, 5.6), layout="constrained")
    for (plane, plot), model in zip(panels.T, MODELS, strict=True):
        path = loop(np.ones((SIDE, SIDE)), scribble, 30, model, 24)
        plane.imshow(scribble, cmap="Blues", vmax=2, origin="lower")
        plane.plot(*path[:, :2].T, "r")
        plane.set(title=f"convex {model}", xticks=[], yticks=[])
        plot.plot(np.cumsum(np.hypot(*np.diff(path[:, :2], axis=0).T)), 6 * path[1:, 2])
        plot.set(xlabel="length, pixels", ylabel="turning angle, degrees")
    figure.savefig(file, dpi=80)
