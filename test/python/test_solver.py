import tracemalloc

import convex_geodesic as cg
import numpy as np
import pytest

MODELS = ["elastica", "reeds-shepp", "dubins"]
SEED = (10, 20, 0)


@pytest.fixture
def cost():
    return np.ones((32, 60, 80), np.float32)


# Computed with the solver of the paper's authors.
@pytest.mark.parametrize(
    ("model", "convex", "node", "expected"),
    [
        ("elastica", False, (35, 20, 54), 89.05138),
        ("elastica", True, (39, 44, 16), 118.4488),
        ("dubins", False, (20, 16, 29), 41.63425),
        ("dubins", True, (53, 39, 17), 68.36907),
        ("reeds-shepp", False, (15, 27, 8), 52.41542),
        ("reeds-shepp", True, (52, 31, 53), 82.52859),
    ],
)
def test_distances_match_the_reference(model, convex, node, expected):
    k, y, x = np.indices((60, 48, 64))
    cost = 1.5 + 0.6 * np.sin(x / 7) * np.cos(y / 5) + 0.4 * np.cos(4 * np.pi * k / 60 - x / 11 + y / 13)
    u = cg.distance(cost, (32, 6, 0), model, 4, convex)
    assert (u.shape, u.dtype, u[0, 6, 32]) == (cost.shape, np.float32, 0)
    assert u[node[::-1]] == pytest.approx(expected, rel=1e-3)


def test_only_the_classical_model_turns_both_ways(cost):
    right_turn = (28, 5, 50)
    assert cg.distance(cost, SEED, radius=5, convex=False)[right_turn] < 70
    assert cg.distance(cost, SEED, radius=5)[right_turn] > 70


def test_the_turn_limit_forbids_a_second_turn(cost):
    behind = (0, 20, 30)
    assert cg.distance(cost, (40, 20, 0), radius=5)[behind] == np.inf
    assert np.isfinite(cg.distance(cost, (40, 20, 0), radius=5, turn_limit="none")[behind])


def test_the_default_radius_is_one_pixel_for_each_layer(cost):
    assert np.array_equal(cg.distance(cost, SEED), cg.distance(cost, SEED, radius=32 / (2 * np.pi)))


@pytest.mark.parametrize("model", MODELS)
def test_no_path_crosses_a_thin_wall(cost, model):
    y, x = np.indices(cost.shape[1:])
    u = cg.distance(cost, SEED, model, 4, walls=x + y == 70)
    assert np.isinf(u[:, x + y >= 70]).all()
    assert np.isfinite(u[0, 20, 45])
    assert np.array_equal(cg.distance(np.where(x + y == 70, np.inf, cost), SEED, model, 4), u)


def test_layout_and_threads_do_not_matter(cost):
    cost += np.random.default_rng(0).random(cost.shape, np.float32)
    cost.flags.writeable = False
    expected = cg.distance(cost, SEED, threads=1)
    assert np.array_equal(cg.distance(cost, np.array(SEED), threads=4), expected)
    assert np.array_equal(cg.distance(np.asfortranarray(cost, float), SEED), expected)


def test_only_the_result_is_allocated(cost):
    tracemalloc.start()
    cg.distance(cost, SEED)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert cost.nbytes <= peak < 1.1 * cost.nbytes


@pytest.mark.parametrize("convex", [True, False])
def test_the_geodesic_joins_the_nodes_through_a_gap(cost, convex):
    walls = np.zeros(cost.shape[1:], bool)
    walls[35, :55] = True
    end = (15, 50, 16)
    path = cg.geodesic(cost, SEED, end, radius=6, convex=convex, walls=walls)
    assert (path[0].tolist(), path[-1].tolist()) == (list(SEED), list(end))
    assert path[np.argmin(abs(path[:, 1] - 35)), 0] > 54
    u = cg.distance(cost, SEED, radius=6, convex=convex, walls=walls)
    again = cg.geodesic(cost, SEED, end, radius=6, convex=convex, walls=walls, distances=u)
    assert np.array_equal(again, path)


def test_an_unreached_end_is_an_error(cost):
    cost[:, :, 40] = np.inf
    with pytest.raises(cg.NoContourError):
        cg.geodesic(cost, SEED, (60, 20, 0))


@pytest.mark.parametrize("value", [np.nan, 0, -1])
def test_a_bad_cost_is_located(cost, value):
    cost[3, 25, 30] = value
    with pytest.raises(ValueError, match=r"pixel \(30, 25\), orientation 3.*must be positive"):
        cg.distance(cost, SEED)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"seed": (80, 0, 0)}, "seed .* outside the 80 x 60 x 32 grid"),
        ({"seed": (1, 2)}, "orientation index"),
        ({"seed": (1.5, 2, 0)}, "whole number"),
        ({"end": (0, -1, 0)}, "end .* outside"),
        ({"walls": np.ones((80, 60))}, r"walls has shape \(80, 60\)"),
        ({"walls": np.ones((60, 80))}, "lies on a wall"),
        ({"radius": 0}, "curvature radius"),
        ({"turn_limit": "twice"}, "choose wall, accumulated or none"),
        ({"distances": np.ones((32, 6, 8))}, "differ in shape"),
        ({"cost": np.ones((60, 80))}, "orientations, height, width"),
        ({"cost": np.broadcast_to(1.0, (64, 8192, 8192))}, "would need .* bytes"),
    ],
)
def test_errors_name_the_cause(cost, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        cg.geodesic(**{"cost": cost, "seed": SEED, "end": (60, 20, 0)} | arguments)


@pytest.mark.parametrize("model", ["elastica", "dubins"])
@pytest.mark.parametrize(("end", "turns_at_once"), [((60, 35, 55), False), ((60, 60, 10), False), ((45, 70, 20), True)])
def test_an_open_convex_path_never_turns_back(model, end, turns_at_once):
    steps = np.diff(cg.geodesic(np.ones((60, 100, 100), np.float32), (30, 45, 0), end, model, 8)[:, :2], axis=0)
    headings = np.degrees(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0])))
    assert -5 < headings[0] < (15 if turns_at_once else 5)
    assert (np.maximum.accumulate(headings) - headings).max() < 3
