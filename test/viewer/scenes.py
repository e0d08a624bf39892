# SPDX-License-Identifier: Apache-2.0
"""Images with known objects. Nothing is centred, so a mirrored view cannot pass."""

import csv

import numpy as np
import SimpleITK as sitk

CELL = ((58, 50), (34, 24))
NEIGHBOUR = ((132, 78), (18, 20))
ORGAN = ((36, 28, 7), (20, 14, 4.6))


def reach(points, ellipsoid):
    """1 on the surface, and less inside."""
    centre, radii = ellipsoid
    return np.linalg.norm((np.asarray(points, float) - centre) / radii, axis=-1)


def truth(shape, ellipsoid):
    return reach(np.stack(np.indices(shape)[::-1], axis=-1), ellipsoid) <= 1


def image_of(mask):
    noise = np.random.default_rng(1).normal(0, 3, mask.shape)
    return sitk.GetImageFromArray((40 + 160 * mask + noise).astype(np.uint8))


def cells(*ellipses):
    return image_of(np.any([truth((120, 170), ellipse) for ellipse in ellipses], axis=0))


def oblique_volume():
    image = image_of(truth((15, 64, 80), ORGAN))
    image.SetSpacing((0.8, 1.1, 3.0))
    image.SetOrigin((-31, 12, 70))
    image.SetDirection(sitk.VersorTransform((0.2, 0.3, 0.9), 2.6).GetMatrix())
    return image


def dice(a, b):
    return 2 * np.sum(a & b) / (a.sum() + b.sum())


def on_rim(blob, angles, scale=1.0):
    centre, radii = blob
    return [centre + scale * radii * (np.cos(angle), np.sin(angle)) for angle in angles]


def read_clicks(path, kind=None):
    with path.open() as table:
        rows = [row for row in csv.DictReader(table) if kind in (None, row["kind"])]
    return np.array([[float(row[axis]) for axis in "ijkt" if axis in row] for row in rows])
