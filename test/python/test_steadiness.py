"""A size depends on the object and the marks, and not on how the voxels are stored or how often a frame repeats."""

import convex_geodesic as cg
import numpy as np
import pytest


def cluttered(seed, size):
    """A faint ellipsoid among blobs as bright as itself, in noise; its centre and its radii by x, y and z."""
    random = np.random.default_rng(seed)
    places = np.stack(np.indices(size)[::-1], axis=-1)
    centre = np.array(size[::-1]) / 2 + random.uniform(-2, 2, len(size))
    radii = random.uniform(0.1, 0.14, len(size)) * size[-1]
    image = 1.0 * (np.linalg.norm((places - centre) / radii, axis=-1) < 1)
    for _ in range(25):
        distance = np.linalg.norm(places - random.uniform(0, size[::-1]), axis=-1)
        image += random.uniform(-1, 1) * np.exp(-((distance / (random.uniform(0.3, 0.9) * radii[0])) ** 4))
    return (image + random.normal(0, 0.35, size)).astype(np.float32), centre, radii


def marks_of(gesture, centre, radii):
    centre = np.r_[centre[:2], np.round(centre[2:])]
    angles = np.array([0.3, 1.7, 3.44, 5.0])
    rim = centre + radii * np.c_[np.cos(angles), np.sin(angles), 0 * angles][:, : len(centre)]
    return {
        "landmarks": {"boundary": rim},
        "diameter": {"boundary": rim[::2]},
        "click": {"inside": centre[None]},
        "box": {"box": np.array([centre - 1.05 * radii, centre + 1.05 * radii])},
    }[gesture]


def size_of(image, marks, move=lambda points: points, **options):
    result = cg.segment(image, channel_axis=None, **{name: move(points) for name, points in marks.items()}, **options)
    return result.volume or result.area


SCENES = {"plane": ((150, 160), "auto"), "solid": ((56, 64, 66), "solid"), "stack": ((56, 64, 66), "stack")}


@pytest.mark.parametrize("gesture", ["landmarks", "diameter", "click", "box"])
@pytest.mark.parametrize("scene", SCENES)
@pytest.mark.parametrize("seed", range(2))
def test_flipping_swapping_and_padding_change_no_size(seed, scene, gesture):
    size, shape = SCENES[scene]
    image, centre, radii = cluttered(seed, size)
    marks = marks_of(gesture, centre, radii)
    last = np.array(size[::-1]) - 1
    order = [1, 0, 2][: len(size)]
    others = [
        size_of(np.flip(image), marks, lambda points: last - points, shape=shape),
        size_of(image[..., ::-1], marks, lambda points: np.c_[last[0] - points[:, 0], points[:, 1:]], shape=shape),
        size_of(image.swapaxes(-1, -2), marks, lambda points: points[:, order], shape=shape),
    ]
    if gesture != "click" and scene != "stack":
        others.append(size_of(np.pad(image, 7, "edge"), marks, lambda points: points + 7, shape=shape))
    assert others == pytest.approx([size_of(image, marks, shape=shape)] * len(others), rel=0.01)


@pytest.mark.parametrize("scene", SCENES)
def test_equal_frames_have_one_size(scene):
    size, shape = SCENES[scene]
    image, centre, radii = cluttered(5, size)
    points = marks_of("landmarks", centre, radii)["boundary"]
    flat = scene == "plane"
    result = cg.segment(np.stack([image] * 6), boundary=np.c_[points, 0 * points[:, 0]], shape=shape, time=flat)
    sizes = result.volumes or [section.measurements.area for section in result.sections]
    assert list(sizes) == pytest.approx([sizes[0]] * 6, rel=0.01)
