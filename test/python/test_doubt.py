"""Intervals, doubt and the next click."""

from pathlib import Path

import convex_geodesic as cg
import numpy as np
import pytest

Z, Y, X = np.mgrid[:48, :56, :60]
RADIUS = np.sqrt((X - 30) ** 2 + (Y - 28) ** 2 + (Z - 24) ** 2)
FOUR = [(16, 28, 24), (30, 14, 24), (44, 28, 24), (30, 42, 24)]
POLES = [(30, 28, 10), (30, 28, 38)]
SCATTERED = [(16, 28, 23), (30, 14, 25), (44, 29, 26), (31, 42, 22), (29, 27, 10), (32, 30, 38)]
GESTURES = {
    "landmarks": {"boundary": FOUR},
    "six": {"boundary": FOUR + POLES},
    "scattered": {"boundary": SCATTERED},
    "diameter": {"boundary": FOUR[::2]},
    "box": {"box": [(15.5, 13.5, 9.5), (44.5, 42.5, 38.5)]},
    "click": {"inside": [(30, 28, 24)]},
}


def noise(level, seed=0):
    return np.random.default_rng(seed).normal(0, level, X.shape)


def in_plane(marks):
    return {name: [point[:2] for point in points] for name, points in marks.items()}


def factor(result):
    low, high = result.volume_interval
    assert low < result.volume < high
    return np.sqrt(high / low)


def test_an_interval_is_narrow_where_the_case_is_easy_and_holds_the_truth():
    sharp = cg.segment((RADIUS < 14) + noise(0.02), boundary=FOUR + POLES)
    faint = cg.segment(1 / (1 + np.exp((RADIUS - 14) / 2)) + noise(0.7), inside=[(30, 28, 24)])
    assert factor(sharp) < 1.25 and not sharp.doubtful
    assert factor(faint) > 1.8 and faint.doubtful
    assert sharp.volume_interval[0] < 4 / 3 * np.pi * 14**3 < sharp.volume_interval[1]
    assert sharp.area_interval[0] < np.pi * 14**2 < sharp.area_interval[1]


@pytest.mark.parametrize("gesture", GESTURES)
@pytest.mark.parametrize("seed", range(3))
def test_pure_noise_is_doubtful(gesture, seed):
    assert cg.segment(noise(1, seed), **GESTURES[gesture]).doubtful
    if gesture not in ("six", "scattered"):
        assert cg.segment(noise(1, seed)[24], **in_plane(GESTURES[gesture])).doubtful


def test_the_manuals_eye_is_plain():
    clicks = [(17, 28, 25), (29, 18, 25), (43, 28, 25), (30, 38, 25)]
    eye = cg.segment(Path(__file__).parents[2] / "examples/eyes.nii.gz", boundary=clicks)
    assert not eye.doubtful and min(eye.support, eye.surface_support) > 0.7
    assert eye.volume_interval[0] < eye.volume < eye.volume_interval[1] < 2 * eye.volume


def test_the_next_click_is_where_the_edge_is_hidden():
    hidden = (RADIUS < 14) | ((Z > 30) & (np.hypot(X - 30, Y - 28) < 20))
    x, y, z = cg.segment(hidden + noise(0.05), boundary=FOUR, shape="solid").next_click
    assert z > 30 and np.hypot(x - 30, y - 28) < 14
    flat = ((RADIUS < 14) | ((X > 36) & (Y > 32)))[24] + noise(0.05)[24]
    x, y = cg.segment(flat, **in_plane(GESTURES["landmarks"])).next_click
    assert x > 33 and y > 30


@pytest.mark.parametrize("padding", [0, 12])
def test_a_cut_object_is_doubtful_in_a_plane(padding):
    image = 1 + (RADIUS < 14)[24] + noise(0.05)[24]
    marks = {"boundary": [(16, 28), (30, 14), (30, 42)]}
    assert not cg.segment(np.pad(image, ((0, 0), (0, padding))), **marks).doubtful
    cut = cg.segment(np.pad(image[:, :39], ((0, 0), (0, padding))), **marks)
    assert cut.doubtful and "cuts the object at x = 38" in " ".join(cut.warnings)


def test_a_box_on_a_plain_background_is_not_taken_for_padding():
    square = (abs(X - 30) < 12) & (abs(Y - 28) < 12)
    assert not cg.segment(square[0], box=[(18, 16), (42, 40)], model="reeds-shepp").doubtful


def test_a_few_voxels_do_not_support_a_volume():
    speck = cg.segment((RADIUS < 1.5) + noise(0.02), boundary=[(28.6, 28, 24), (31.4, 28, 24)], shape="solid")
    assert speck.doubtful and "too coarse" in " ".join(speck.warnings)


def test_any_doubtful_sees_a_later_object():
    image = np.hstack([(RADIUS < 14)[24], np.zeros((56, 60))]) + np.hstack([noise(0.05)[0], noise(0.05)[1]])
    objects = [cg.Object(boundary=[(x + shift, y) for x, y, _ in FOUR]) for shift in (0, 60)]
    result = cg.segment(image, objects=objects)
    assert (result.doubtful, result.any_doubtful) == (False, True)
    assert not cg.segment(image, objects=objects[:1]).any_doubtful
