"""The same request gives the same mask and numbers through every interface."""

import csv
import json
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import convex_geodesic as cg
import numpy as np
import pytest
import SimpleITK as sitk

BIN = Path(__file__).parents[2] / "build/bin"

# A power of two, so that a point's index survives the way through physical space exactly.
SPACING = 0.5

Z, Y, X = np.mgrid[:28, :64, :112]
CELL = np.sqrt(((X - 32) / 21) ** 2 + ((Y - 30) / 16) ** 2 + ((Z - 14) / 10) ** 2)
OTHER = np.sqrt(((X - 84) / 14) ** 2 + ((Y - 34) / 17) ** 2 + ((Z - 14) / 9) ** 2)
VOLUMES = {
    "image": 40
    + 70 * (CELL < 1)
    + 70 * (CELL < 0.45)
    + 60 * (OTHER < 1)
    + 80 * (OTHER < 0.4)
    + np.random.default_rng(0).normal(0, 12, X.shape),
    "scribbles": ((Z == 14) * ((Y == 30) * (abs(X - 32) < 15) + 2 * (Y == 53) * (X < 60))).astype(np.uint8),
    "initial": (np.roll(CELL, 2, axis=2) < 0.9).astype(np.uint8),
    "probability": 1 / (1 + np.exp(8 * (CELL - 0.93))),
}

FOUR = [(11, 30), (32, 14), (53, 30), (32, 46)]
OTHER_FOUR = [(70, 34), (84, 17), (98, 34), (84, 51)]


@dataclass
class Request:
    objects: list = field(default_factory=list)
    files: tuple = ()
    options: dict = field(default_factory=dict)


REQUESTS = {
    "landmarks": Request([{"boundary": FOUR}]),
    "diameter": Request([{"boundary": FOUR[::2]}]),
    "corrected diameter": Request([{"boundary": FOUR[::2], "inside": [(30, 42)]}]),
    "centre and edge": Request([{"boundary": FOUR[:1], "inside": [(32, 30)]}]),
    "box": Request([{"box": [(10, 13), (54, 47)]}]),
    "one click": Request([{"inside": [(33, 31)]}]),
    "outside point": Request([{"boundary": FOUR[:3], "outside": [(32, 44)]}]),
    "size": Request([{"inside": [(33, 31)]}], options={"size": 9}),
    "alternative": Request([{"inside": [(33, 31)]}], options={"alternative": 2}),
    "tolerance": Request([{"boundary": [(13, 30), *FOUR[1:]]}], options={"tolerance": 2}),
    "scribbles": Request(files=("scribbles",)),
    "initial": Request(files=("initial",)),
    "probability": Request(files=("probability",)),
    "two objects": Request([{"boundary": FOUR}, {"boundary": OTHER_FOUR}]),
}


@dataclass
class Job:
    """A request on the files of a plane or a volume."""

    request: Request
    folder: Path
    dimension: int

    def __post_init__(self):
        for name in ("image", *self.request.files):
            values = VOLUMES[name] if self.dimension == 3 else VOLUMES[name][14]
            image = sitk.GetImageFromArray(values.astype(np.float32) if values.dtype.kind == "f" else values)
            image.SetSpacing([SPACING] * self.dimension)
            sitk.WriteImage(image, self.folder / f"{name}.nrrd")
        self.image, self.mask = str(self.folder / "image.nrrd"), str(self.folder / "mask.nrrd")
        self.files = {name: str(self.folder / f"{name}.nrrd") for name in self.request.files}
        self.objects = [
            {key: [(*p, 14)[: self.dimension] for p in value] for key, value in entry.items()}
            for entry in self.request.objects
        ]
        self.options = self.request.options

    def run(self, program, *arguments):
        done = subprocess.run([BIN / program, *map(str, arguments)], capture_output=True, text=True, cwd=self.folder)
        assert done.returncode == 0, done.stderr
        return done.stdout


def read(path):
    return sitk.GetArrayFromImage(sitk.ReadImage(path))


def typed(point):
    return ",".join(map(str, point))


def flags(pairs):
    return [word for name, value in pairs for word in (f"--{name}", value)]


def through_python(job):
    objects = [cg.Object(**entry) for entry in job.objects] or None
    result = cg.segment(job.image, objects=objects, **job.files, **job.options)
    return sitk.GetArrayFromImage(result.mask), result.measurements.area, result.doubtful


def through_the_program(job):
    words = flags([*job.options.items(), *job.files.items()])
    for label, entry in enumerate(job.objects, 1):
        words += ["--object", label, *flags((kind, typed(p)) for kind, points in entry.items() for p in points)]
    report = json.loads(job.run("convex-geodesic", "segment", job.image, "-o", job.mask, "--report", "-", *words))
    return read(job.mask), report["area"], report["doubtful"]


def through_a_cohort(job):
    """A row is one object."""
    options = {name: value for name, value in job.options.items() if name in ("size", "alternative")}
    rows = [
        {"image": job.image, **job.files, **options} | {k: " ".join(map(typed, v)) for k, v in entry.items()}
        for entry in job.objects or [{}]
    ]
    with (job.folder / "table.csv").open("w", newline="") as file:
        csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])
    others = flags(pair for pair in job.options.items() if pair[0] not in options)
    job.run("convex-geodesic", "batch", "table.csv", "-o", "out", *others)
    found = list(csv.DictReader((job.folder / "out/measurements.csv").read_text().splitlines()))
    mask = sum(label * read(job.folder / "out" / row["mask"]) for label, row in enumerate(found, 1))
    return mask, float(found[0]["area"]), found[0]["doubtful"] == "true"


def through_slicers_module(job):
    """Its flags are for one object, and a table of points holds several."""
    words = flags([*job.options.items(), *job.files.items()])
    points = [
        (kind, label, *(SPACING * c for c in (*p, 0)[:3]))
        for label, entry in enumerate(job.objects, 1)
        for kind, listed in entry.items()
        for p in listed
    ]
    if len(job.objects) > 1:
        (job.folder / "points.csv").write_text("\n".join(["kind,label,x,y,z", *map(typed, points)]))
        words += ["--markup", "points.csv"]
    else:
        words += flags((kind, typed(place)) for kind, _, *place in points)
    job.run("ConvexGeodesicSegmentation", job.image, "--labelMap", job.mask, "--returnparameterfile", "values", *words)
    values = dict(line.split(" = ") for line in (job.folder / "values").read_text().splitlines())
    return read(job.mask), float(values["area"]), values["doubtful"] == "true"


def run_filters(job, objects, **more):
    entry = {"image": job.image, "mask": job.mask, "dimension": job.dimension, "objects": objects} | job.files
    (job.folder / "jobs.json").write_text(json.dumps([entry | {"options": job.options} | more]))
    (found,) = json.loads(job.run("RunFilters", "jobs.json"))
    return read(job.mask), found["area"], found["doubtful"]


def through_the_filter(job):
    return run_filters(job, job.objects)


def through_the_stages(job):
    """A chain serves one object."""
    found = [run_filters(job, objects, stages=True) for objects in [[entry] for entry in job.objects] or [[]]]
    return sum(label * mask for label, (mask, *_) in enumerate(found, 1)), *found[0][1:]


INTERFACES = [through_python, through_a_cohort, through_slicers_module, through_the_filter, through_the_stages]


def disagreeing(job):
    mask, area, doubtful = through_the_program(job)
    assert mask.max() == max(1, len(job.objects))
    names = []
    for interface in INTERFACES if job.dimension == 2 else INTERFACES[:-1]:
        try:
            found = interface(job)
            same = np.array_equal(found[0], mask) and found[1:] == (pytest.approx(area, rel=1e-5), doubtful)
            names += [] if same else [interface.__name__]
        except (AssertionError, TypeError) as error:
            names.append(f"{interface.__name__}: {error}")
    return names


@pytest.mark.xfail(reason="each interface has its own copy of the options")
@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("name", REQUESTS)
def test_every_gesture_gives_one_result(name, dimension, tmp_path):
    assert disagreeing(Job(REQUESTS[name], tmp_path, dimension)) == []
