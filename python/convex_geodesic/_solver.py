"""The eikonal solver on positions and orientations."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _core, _options, _progress
from ._arguments import Device, Progress, SolverModel, TurnLimit


def _lifted(name: str, values: ArrayLike) -> NDArray[np.float32]:
    form = "an array of shape (orientations, height, width)"
    array = _arguments.numbers(name, values, form)
    if array.ndim != 3:
        raise ValueError(f"{name} has shape {array.shape}; give {form}")
    _core.check_grid(*array.shape[::-1])  # before a broadcast array is expanded
    return np.require(array, np.float32, ["C", "A"])


def _node(name: str, node: ArrayLike) -> list[int]:
    return _arguments.wholes(name, node, 3, "(x, y, orientation index)")


def _solver(
    cost: NDArray[np.float32],
    seed: ArrayLike,
    model: SolverModel,
    radius: float | None,
    convex: bool,
    walls: ArrayLike | None,
    turn_limit: TurnLimit,
) -> _core.Solver:
    blocked = None
    if walls is not None:
        blocked = np.ascontiguousarray(_arguments.numbers("walls", walls, "an array of shape (height, width)"), bool)
        if blocked.shape != cost.shape[1:]:
            raise ValueError(f"walls has shape {blocked.shape}; give the cost's height and width, {cost.shape[1:]}")
    return _core.Solver(
        cost,
        _node("seed", seed),
        _arguments.text("model", model),
        None if radius is None else _arguments.number("radius", radius),
        bool(convex),
        blocked,
        _arguments.text("turn_limit", turn_limit),
    )


def distance(
    cost: ArrayLike,
    seed: ArrayLike,
    model: SolverModel = "elastica",
    radius: float | None = None,
    convex: bool = True,
    *,
    walls: ArrayLike | None = None,
    turn_limit: TurnLimit = "wall",
    device: Device = "cpu",
    threads: int | None = None,
    progress: Progress | None = None,
) -> NDArray[np.float32]:
    """The curvature-penalised distance from a seed to every position and orientation.

    Args:
        cost: The positive cost per pixel of length, of shape (orientations, height, width). Layer k heads at the angle
            2 pi k / orientations from +x towards +y. A pixel that costs inf in every layer is a wall. A C-contiguous
            float32 array is not copied.
        seed: The node (x, y, k) where paths start.
        model: How a path pays for its curvature.
        radius: The curvature radius in pixels; by default orientations / 2 pi.
        convex: Whether paths may only turn from +x towards +y. False gives the classical model.
        walls: Of shape (height, width). No path crosses a non-zero pixel.
        turn_limit: What holds a convex path to one turn: a wall at the seed's orientation, its accumulated curvature,
            or nothing. The wall is by far the fastest.
        device: "auto" takes a CUDA device where that should be faster.
        threads: By default every core. It does not change the result.
        progress: Called with the fraction done. An exception that it raises ends the call. Without it, a call
            that lasts over two seconds shows its progress in a notebook or a terminal.

    Returns:
        A float32 array of the cost's shape, inf where no path arrives.

    >>> u = distance(np.ones((32, 40, 60)), seed=(10, 20, 0), model="dubins", radius=5)
    >>> round(float(u[0, 20, 40]), -1)
    30.0
    """
    values = _lifted("cost", cost)
    solver = _solver(values, seed, model, radius, convex, walls, turn_limit)
    result = np.empty(values.shape, np.float32)
    with _progress.shown("solving", progress) as progress:
        solver.solve_into(result, _options.execution({"threads": threads, "device": device}, progress))
    return result


def geodesic(
    cost: ArrayLike,
    seed: ArrayLike,
    end: ArrayLike,
    model: SolverModel = "elastica",
    radius: float | None = None,
    convex: bool = True,
    *,
    walls: ArrayLike | None = None,
    turn_limit: TurnLimit = "wall",
    distances: ArrayLike | None = None,
    device: Device = "cpu",
    threads: int | None = None,
    progress: Progress | None = None,
) -> NDArray[np.float64]:
    """The cheapest path from the seed to the node `end`. The other arguments are those of `distance`.

    Args:
        distances: What `distance` returned for the same arguments, which saves solving again.

    Returns:
        An (n, 3) array of continuous (x, y, k) from the seed to the end; k runs on past a full turn.

    Raises:
        NoContourError: No path reaches the end.

    >>> path = geodesic(np.ones((32, 60, 60)), seed=(10, 10, 0), end=(45, 45, 8), radius=10)
    >>> path[0, :2].tolist(), path[-1, :2].tolist()
    ([10.0, 10.0], [45.0, 45.0])
    """
    values = _lifted("cost", cost)
    solver = _solver(values, seed, model, radius, convex, walls, turn_limit)
    tip = _node("end", end)
    if distances is not None:
        return solver.trace(_lifted("distances", distances), tip)
    solved = np.empty(values.shape, np.float32)
    with _progress.shown("solving", progress) as progress:
        solver.solve_into(solved, _options.execution({"threads": threads, "device": device}, progress))
    return solver.trace(solved, tip)
