"""Generated images with known answers."""

import numpy as np

CENTRE = (50, 40)


def ellipse(shape=(90, 110), centre=CENTRE, radii=(26, 18)):
    """Centre and radii are in the order x, y, z."""
    axes = np.indices(shape)[::-1]
    return sum(((axis - c) / r) ** 2 for axis, c, r in zip(axes, centre, radii, strict=True)) < 1


def noisy(truth, seed=0):
    noise = np.random.default_rng(seed).normal(0, 6, truth.shape)
    return np.clip(60 + 120 * truth + noise, 0, 255).astype(np.uint8)


def clicks(centre=CENTRE, radii=(26, 18)):
    """The ends of an ellipse's axes. Further coordinates of the centre are kept."""
    x, y, *rest = centre
    return [(x + radii[0], y, *rest), (x, y + radii[1], *rest), (x - radii[0], y, *rest), (x, y - radii[1], *rest)]


def dice(a, b):
    a, b = np.asarray(a) != 0, np.asarray(b) != 0
    return 2 * (a & b).sum() / (a.sum() + b.sum())
