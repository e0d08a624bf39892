"""A graph cut with a convexity prior, after Gorelick, Veksler, Boykov and Nieuwenhuis (IEEE TPAMI 39(2), 2017).

Like theirs, it counts the triples inside, outside, inside along discrete lines, and minimises a linear approximation of
that count by graph cuts within a trust region. It departs from theirs in using eight line directions, a crop of at most
128 pixels, colour histograms fixed after one plain cut, a weight on convexity that rises in three steps, and a plain
rule for shrinking and growing the trust region.
"""

import maxflow
import numpy as np
from labelled import Array
from scipy import ndimage
from skimage.draw import line
from skimage.morphology import convex_hull_image
from skimage.transform import resize

DIRECTIONS = [(1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (1, 2), (2, -1), (1, -2)]
CONVEXITY_WEIGHTS = [0.02, 0.2, 2]
SMOOTHNESS = 4.0
HARD = 1e9


def lines_of(shape: tuple[int, ...]) -> list[tuple[Array, Array]]:
    """For each direction, every pixel's line and its place on that line."""
    y, x = np.indices(shape)
    result = []
    for dx, dy in DIRECTIONS:
        number, place = x * dy - y * dx, x // dx if dx else y
        result.append((number - number.min(), place))
    return result


def violations(mask: Array, lines: list[tuple[Array, Array]]) -> tuple[float, Array]:
    """The number of non-convex triples, and its derivative by each pixel."""
    total, gradient = 0.0, np.zeros(mask.shape)
    for number, place in lines:
        ones, zeros = np.zeros((2, number.max() + 1, place.max() + 1))
        ones[number, place], zeros[number, place] = mask, ~mask
        before, after = ones.cumsum(1) - ones, ones.sum(1, keepdims=True) - ones.cumsum(1)
        pairs_before, pairs_after = zeros * before, zeros * after
        as_end = pairs_before.cumsum(1) - pairs_before + pairs_after.sum(1, keepdims=True) - pairs_after.cumsum(1)
        total += float((zeros * before * after).sum())
        gradient += (as_end - before * after)[number, place]
    return total, gradient


def cut(inside_cost: Array, links: list[Array]) -> Array:
    graph = maxflow.Graph[float]()
    nodes = graph.add_grid_nodes(inside_cost.shape)
    for weights, neighbour in zip(links, (7, 5), strict=True):
        graph.add_grid_edges(nodes, weights, np.eye(9)[neighbour].reshape(3, 3), symmetric=True)
    graph.add_grid_tedges(nodes, np.maximum(inside_cost, 0), np.maximum(-inside_cost, 0))
    graph.maxflow()
    return np.asarray(graph.get_grid_segments(nodes))


def appearance(image: Array, inside: Array, outside: Array) -> Array:
    """The negative log-likelihood ratio of each pixel's colour."""
    count = 32 if image.shape[2] == 1 else 12
    bins = tuple(np.moveaxis((image * (count - 1e-6)).astype(int), 2, 0))
    logs = []
    for region in (inside, outside):
        histogram = np.zeros((count,) * len(bins))
        np.add.at(histogram, tuple(axis[region] for axis in bins), 1 / region.sum())
        logs.append(np.log(ndimage.gaussian_filter(histogram, 0.7) + 1e-5)[bins])
    return np.asarray(logs[1] - logs[0])


def seeds(shape: tuple[int, ...], boundary: Array, inside: Array) -> tuple[Array, Array]:
    """As in the convexity paper, the ray through each boundary point is inside up to it and outside after it."""
    held, barred = np.zeros((2, *shape), bool)
    centre = (inside if len(boundary) < 3 else boundary).mean(axis=0)
    for point in (*boundary, *inside):
        held[line(*np.rint(centre[::-1]).astype(int), *np.rint(point[::-1]).astype(int))] = True
    for point in boundary:
        ray = point + np.arange(2, 2 * max(shape), 0.5)[:, None] * (point - centre) / np.linalg.norm(point - centre)
        x, y = np.rint(ray[((ray > 0) & (ray < np.array(shape[::-1]) - 1)).all(axis=1)]).astype(int).T
        barred[y, x] = True
    barred[[0, -1]] = barred[:, [0, -1]] = True
    return convex_hull_image(held), barred


def minimise(image: Array, held: Array, barred: Array) -> Array:
    steps = [((np.roll(image, -1, axis) - image) ** 2).sum(axis=2) for axis in (0, 1)]
    links = [SMOOTHNESS * np.exp(-step / (2 * np.mean(steps) + 1e-12)) for step in steps]
    hard = HARD * (barred & ~held) - HARD * held
    mask = cut(appearance(image, held, ndimage.binary_dilation(barred, iterations=4)) + hard, links)
    unary = appearance(image, mask, ~mask)
    lines = lines_of(mask.shape)

    def energy(candidate: Array, weight: float) -> float:
        length = sum(link[candidate != np.roll(candidate, -1, axis)].sum() for axis, link in enumerate(links))
        return float(unary[candidate].sum() + length + weight * violations(candidate, lines)[0])

    stiffness = 1.0
    for weight in CONVEXITY_WEIGHTS:
        best = energy(mask, weight)
        for _ in range(20):
            distance = ndimage.distance_transform_edt(~mask) - ndimage.distance_transform_edt(mask)
            candidate = cut(unary + weight * violations(mask, lines)[1] + stiffness * distance + hard, links)
            value = energy(candidate, weight)
            stiffness *= 0.6 if value <= best else 2
            if value < best:
                mask, best = candidate, value
    return mask


def segment(image: Array, boundary: Array, inside: Array) -> Array:
    """Points are (n, 2) arrays of x and y; there must be a boundary point."""
    centre = (inside if len(boundary) < 3 else boundary).mean(axis=0)
    reach = 2.2 * np.linalg.norm(np.vstack([boundary, inside]) - centre, axis=1).max()
    low = np.maximum(0, centre - reach).astype(int)
    high = np.minimum(image.shape[1::-1], centre + reach + 1).astype(int)
    window = np.s_[low[1] : high[1], low[0] : high[0]]
    size = np.rint((high - low) * min(1, 128 / (high - low).max())).astype(int)
    crop = resize(np.atleast_3d(image[window])[..., :3].astype(float), size[::-1])
    crop = (crop - crop.min()) / (np.ptp(crop) + 1e-12)
    on_crop = (np.clip((points - low + 0.5) * size / (high - low) - 0.5, 0, size - 1) for points in (boundary, inside))
    mask = np.zeros(image.shape[:2], bool)
    mask[window] = resize(minimise(crop, *seeds(crop.shape[:2], *on_crop)).astype(float), mask[window].shape) > 0.5
    return mask
