"""Draws the manual's pictures from real results. Run it with tools/figures."""

from pathlib import Path
from typing import Any

import convex_geodesic as cg
import matplotlib.pyplot as plt
import numpy as np
import SimpleITK as sitk
from matplotlib.colors import LightSource
from numpy.typing import NDArray

Array = NDArray[np.float64]

DOCS = Path(__file__).parent
SCAN = DOCS.parent / "examples/eyes.nii.gz"
CLICKS = np.array([(17, 28, 25), (29, 18, 25), (43, 28, 25), (30, 38, 25)], dtype=float)
GREEN, YELLOW, BLUE = "#00b865", "#ffd400", "#2f7fff"
LAYERS = 60


def save(figure: Any, name: str) -> None:
    figure.savefig(DOCS / name, dpi=80, bbox_inches="tight")
    plt.close(figure)


def bare(axes: Any, title: str) -> None:
    axes.set_title(title)
    axes.set_axis_off()


def closed(points: Array) -> Array:
    return np.vstack([points, points[:1]])


def show_surface(axes: Any, vertices: Array, faces: Any, alpha: float = 1) -> None:
    axes.plot_trisurf(
        *vertices.T, triangles=faces, color=GREEN, alpha=alpha, linewidth=0, antialiased=False,
        lightsource=LightSource(200, 40),
    )  # fmt: skip
    axes.set_box_aspect(np.ptp(vertices, axis=0), zoom=1.1)


def draw_eye(result: cg.Result) -> None:
    assert result.mesh is not None
    figure = plt.figure(figsize=(12, 3.3))
    left = figure.add_axes((0, 0, 0.75, 0.92))
    left.imshow(result.overlay())
    bare(left, "Four clicks on one slice, and two sections across it")
    right = figure.add_axes((0.75, 0, 0.25, 0.92), projection="3d")
    show_surface(right, *result.mesh)
    bare(right, f"The solid: {result.volume:.1f} {result.volume_units}")
    save(figure, "eye.jpg")


def draw_lifting() -> None:
    t = np.linspace(0, 2 * np.pi, 400)
    figure = plt.figure(figsize=(12, 4))
    plane, heading = figure.add_subplot(131), figure.add_subplot(133)
    lifted = figure.add_subplot(132, projection="3d")
    for name, depth, colour in (("dented", 0.5, "darkorange"), ("convex", 0, BLUE)):
        radius = 1 - depth * np.exp(-(((t - np.pi) / 0.35) ** 2))
        x, y = 1.4 * radius * np.sin(t), -radius * np.cos(t)
        angle = np.degrees(np.unwrap(np.arctan2(np.gradient(y), np.gradient(x))))
        plane.plot(x, y, colour, label=name)
        lifted.plot(x, y, angle, colour)
        lifted.plot(x, y, 0 * t, colour, alpha=0.25)
        heading.plot(t / t[-1], angle, colour)
    plane.annotate("", (0.5, -1), (0, -1), arrowprops={"arrowstyle": "->"})
    plane.text(0, -1.2, "start", ha="center")
    plane.legend(loc="center", frameon=False)
    plane.set_aspect("equal")
    bare(plane, "Two outlines")
    lifted.set(title="Lifted: height is the heading", xticks=[], yticks=[], zticks=[0, 180, 360])
    lifted.view_init(18, -65)
    heading.set(title="Only the convex one never turns back", xlabel="share of the way round", yticks=[0, 180, 360])
    heading.set_ylabel("heading, degrees")
    figure.tight_layout(w_pad=3)
    save(figure, "lifting.png")


def draw_cut() -> None:
    y, x = np.mgrid[:130, :160]
    edge = np.exp(-(((np.hypot((x - 80) / 55, (y - 65) / 42) - 1) / 0.04) ** 2))
    edge[np.hypot(x - 35, y - 40) < 24] = 0
    cost = 1 - 0.85 * edge
    centre, start = (80, 65), (80, 23)
    walls = (x == centre[0]) & (y <= centre[1])
    lifted = np.broadcast_to(cost, (LAYERS, *cost.shape))
    seed, end = (start[0] + 2, start[1], 0), (start[0] - 2, start[1], LAYERS - 1)
    distances = cg.distance(lifted, seed, radius=15, walls=walls)
    path = cg.geodesic(lifted, seed, end, radius=15, walls=walls, distances=distances)

    figure, panes = plt.subplots(1, 3, figsize=(12, 3.7))
    titles = ("The cost: dark is cheap", "The cheapest way to each place", "Traced back")
    for axes, title in zip(panes, titles, strict=True):
        axes.imshow(cost, cmap="gray", vmin=0, vmax=1.2, origin="lower")
        axes.plot([centre[0]] * 2, [centre[1], 0], "r", linewidth=2)
        axes.plot(*centre, "o", color=BLUE)
        axes.plot(*start, "o", color=YELLOW, markeredgecolor="k")
        bare(axes, title)
    for words, place in (("inner point", (68, 70)), ("cut", (83, 4)), ("start", (83, 30))):
        panes[0].text(*place, words)
    panes[1].contourf(np.ma.masked_invalid(distances.min(axis=0)), 24, cmap="viridis", zorder=1)
    panes[2].plot(*path[:, :2].T, GREEN, linewidth=2.5)
    figure.tight_layout()
    save(figure, "cut.png")


def draw_evolution() -> None:
    picture = sitk.GetArrayFromImage(sitk.ReadImage(DOCS.parent / "examples/coffee.jpg"))
    clicks = np.array([(77, 215), (280, 389), (479, 235)])
    figure, panes = plt.subplots(1, 3, figsize=(12, 3.7))
    before = None
    for step, axes in enumerate(panes, 1):
        contour = closed(cg.segment(picture, clicks, iterations=step).contour)
        axes.imshow(picture)
        if before is not None:
            axes.plot(*before.T, "w--", linewidth=1.5)
        axes.plot(*contour.T, GREEN, linewidth=2.5)
        axes.plot(*clicks.T, "o", color=YELLOW, markeredgecolor="k")
        axes.set_xlim(40, 520)
        bare(axes, f"After step {step}")
        before = contour
    figure.tight_layout()
    save(figure, "evolution.jpg")


def section(vertices: Array, faces: Any, angle: float) -> Array:
    """The closed curve where an upright plane through the origin meets a convex surface."""
    along = np.array([np.cos(angle), np.sin(angle), 0])
    side = vertices @ np.cross(along, (0, 0, 1))
    a, b = faces.ravel(), np.roll(faces, 1, axis=1).ravel()
    a, b = a[(side[a] > 0) & (side[b] <= 0)], b[(side[a] > 0) & (side[b] <= 0)]
    points = vertices[a] + (side[a] / (side[a] - side[b]))[:, None] * (vertices[b] - vertices[a])
    return closed(points[np.argsort(np.arctan2(points[:, 2], points @ along))])


def draw_solid(scan: Any, result: cg.Result) -> None:
    assert result.mesh is not None
    vertices, faces = result.mesh
    centre = vertices.mean(axis=0)
    vertices = vertices - centre
    contour, clicks = (
        np.array([scan.TransformContinuousIndexToPhysicalPoint(point.tolist()) for point in points]) - centre
        for points in (closed(result.contour), CLICKS)
    )
    figure, panes = plt.subplots(1, 3, figsize=(12, 4), subplot_kw={"projection": "3d", "computed_zorder": False})
    for angle in np.arange(8) * np.pi / 8:
        panes[1].plot(*section(vertices, faces, angle).T, BLUE, linewidth=1)
    show_surface(panes[2], vertices, faces)
    titles = ("The clicked slice's contour", "A closed curve in each of eight planes", "One convex surface")
    for axes, title in zip(panes, titles, strict=True):
        if axes is not panes[2]:
            axes.plot(*contour.T, GREEN, linewidth=2.5)
            axes.plot(*clicks.T, "o", color=YELLOW, markeredgecolor="k")
        axes.set(xlim=(-14, 14), ylim=(-14, 14), zlim=(-14, 14))
        axes.set_box_aspect((1, 1, 1), zoom=1.35)
        bare(axes, title)
    save(figure, "solid.png")


if __name__ == "__main__":
    head = sitk.ReadImage(SCAN)
    eye = cg.segment(head, CLICKS)
    draw_eye(eye)
    draw_lifting()
    draw_cut()
    draw_evolution()
    draw_solid(head, eye)
