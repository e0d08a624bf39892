"""A patient with lesions among vessels, as scanners of any geometry would see them."""

import json
from dataclasses import dataclass, field

import numpy as np
import SimpleITK as sitk
from exported_files import ct_series
from program_support import run

VESSELS = [
    ((9, 0, 4), (0.1, 1, 0.3)),
    ((-12, 5, 0), (0.6, 0.1, 0.8)),
    ((0, -13, -6), (1, 0.2, 0)),
    ((0, 16, 9), (1, 0, -0.5)),
]
SHAPE = np.array([1.25, 1, 0.8])


@dataclass
class Scan:
    """Lesions are ellipsoids, each a centre in the patient and a radius. The middle of the scan is at `middle`."""

    lesions: list = field(default_factory=lambda: [((0, 0, 0), 6)])
    size: tuple = (56, 56, 28)
    spacing: tuple = (1, 1, 2)
    axes: np.ndarray = field(default_factory=lambda: np.eye(3))
    middle: tuple = (0, 0, 0)
    origin: tuple = (0, 0, 0)
    vessels: list = field(default_factory=lambda: VESSELS)
    gain: float = 1
    seed: int = 0

    def index(self, point):
        return np.subtract(point, self.middle) @ self.axes / self.spacing + (np.array(self.size) - 1) / 2

    def values(self):
        offsets = (np.indices(self.size).T - (np.array(self.size) - 1) / 2) * self.spacing
        points = offsets @ self.axes.T + self.middle
        depth = np.full(points.shape[:3], -9.0)
        for centre, radius in self.lesions:
            depth = np.maximum(depth, radius - np.linalg.norm((points - centre) / SHAPE, axis=-1))
        for through, along in self.vessels:
            depth = np.maximum(depth, 1.6 - np.linalg.norm(np.cross(points - through, along), axis=-1))
        noise = np.random.default_rng(self.seed).normal(0, 20, depth.shape)
        return self.gain * (150 + 500 * np.clip(0.5 + depth / 2, 0, 1) + noise)

    def image(self):
        image = sitk.GetImageFromArray(self.values().astype(np.float32))
        image.SetSpacing(self.spacing)
        image.SetOrigin(self.origin)
        image.SetDirection(self.axes.ravel())
        return image

    def write(self, path):
        sitk.WriteImage(self.image(), path)
        return path

    def flag(self, kind, point):
        return f"--{kind}=" + ",".join(f"{value:.2f}" for value in self.index(point))

    def clicks(self, lesion=0):
        centre, radius = self.lesions[lesion]
        ways = [(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)]
        return [self.index(centre + radius * SHAPE * way) - (0, 0, 0.01) for way in ways]

    def marks(self, lesion=0):
        return ["--boundary=" + ",".join(f"{value:.2f}" for value in point) for point in self.clicks(lesion)]

    def cell(self, lesion=0):
        return " ".join(mark.split("=")[1] for mark in self.marks(lesion))


def grown(ratio, **more):
    """The usual lesion, on another grid."""
    moved = {"middle": (5, -4, 3), "origin": (130, -70, 55), "spacing": (0.9, 0.9, 3), "size": (64, 60, 20), "seed": 1}
    return Scan([((0, 0, 0), 6 * ratio ** (1 / 3))] * (ratio > 0), **moved | more)


def dicom_visit(number, lesions, date):
    """Returns the scan and its folder."""
    scan = Scan(lesions, (72, 72, 22), (0.8, 0.8, 2.5), middle=(number, -number, 1.25), seed=number)
    tags = {"StudyDate": date, "StudyInstanceUID": f"1.2.4.{number}", "FrameOfReferenceUID": f"1.2.5.{number}"}
    return scan, ct_series(f"visit{number}", pixels=scan.values(), uid=f"1.2.3.{number}", **tags)


def visits(*arguments):
    return json.loads(run("follow", *arguments, "-o", "out", "--report", "-").stdout)["visits"]
