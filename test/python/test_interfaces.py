"""The same request gives the same mask and numbers through every interface."""

import csv
import json
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import convex_geodesic as cg
import numpy as np
import pytest
import SimpleITK as sitk

ROWS = {row["name"]: row for row in cg._core.options()}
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
    "two objects with their own options": Request(
        [{"inside": [(33, 31)], "alternative": 1}, {"inside": [(84, 34)], "size": 6}], options={"alternative": 2}
    ),
}

# An option that takes no word and is no switch needs a value here, unless its default times two is one.
SAMPLES = {"size": 20, "radius": 4, "tolerance": 2, "iterations": 1, "slices": [12, 15], "mesh_frame": 0, "threads": 1}
SAMPLES |= {"channels": [0], "without": ["profile"], "axis": "z", "spacing": [0.5], "series": "any", "device": "auto"}
SAMPLES["threshold"] = "50%"
NEEDS_THE_PAPERS_COST = ("use_image_grid", "contrast", "region_weight", "edge_scale", "region_model")


def unusual(row):
    if row["name"] in SAMPLES:
        return SAMPLES[row["name"]]
    return row["words"][1] if row["words"] else not row["default"] if row["kind"] == "switch" else 2 * row["default"]


def flag_of(name):
    """The rule that the manual gives."""
    plain = {"convex": "convexity", "channels": "channel"}.get(name, name).replace("_", "-")
    return f"--no-{plain}" if ROWS[name]["default"] is True else f"--{plain}"


def as_text(name, value):
    return (":" if name == "slices" else ",").join(map(str, value)) if isinstance(value, list) else str(value)


def option_flags(options, spell=flag_of):
    return [word for n, v in options.items() for word in ([spell(n)] + [as_text(n, v)] * (not isinstance(v, bool)))]


def slicers_flag(name):
    return re.sub(r"(?<=\w)-(\w)", lambda match: match[1].upper(), flag_of(name))


def marks_of(entry):
    return {kind: points for kind, points in entry.items() if kind not in ROWS}


def own_options(entry):
    return {name: value for name, value in entry.items() if name in ROWS}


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
            entry | {key: [(*p, 14)[: self.dimension] for p in value] for key, value in marks_of(entry).items()}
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
    again = cg.segment(job.image, request=result.request)
    assert again.request == result.request and again.table() == result.table()
    return sitk.GetArrayFromImage(result.mask), result.measurements.area, result.doubtful


def through_the_program(job):
    words = option_flags(job.options) + flags(job.files.items())
    for label, entry in enumerate(job.objects, 1):
        words += [
            "--object",
            label,
            *flags((kind, typed(p)) for kind, points in marks_of(entry).items() for p in points),
        ]
        words += option_flags(own_options(entry))
    job.run("convex-geodesic", "segment", job.image, "-o", job.mask, "--report", "first.json", *words)
    job.run("convex-geodesic", "segment", job.image, "-o", "again.nrrd", "--request", "first.json")
    assert np.array_equal(read(job.folder / "again.nrrd"), read(job.mask))
    report = json.loads((job.folder / "first.json").read_text())
    return read(job.mask), report["area"], report["doubtful"]


def through_a_cohort(job):
    """A row is one object."""
    rows = [
        {"image": job.image, **job.files}
        | {
            flag_of(n): "true" if isinstance(v, bool) else as_text(n, v)
            for n, v in (job.options | own_options(entry)).items()
        }
        | {kind: " ".join(map(typed, points)) for kind, points in marks_of(entry).items()}
        for entry in job.objects or [{}]
    ]
    with (job.folder / "table.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list({column: None for row in rows for column in row}))
        writer.writeheader()
        writer.writerows(rows)
    job.run("convex-geodesic", "batch", "table.csv", "-o", "out")
    found = list(csv.DictReader((job.folder / "out/measurements.csv").read_text().splitlines()))
    mask = sum(label * read(job.folder / "out" / row["mask"]) for label, row in enumerate(found, 1))
    return mask, float(found[0]["area"]), found[0]["doubtful"] == "true"


def through_slicers_module(job):
    """Its flags are for one object, and a table of points holds several."""
    words = option_flags(job.options, slicers_flag) + flags(job.files.items())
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


def disagreeing(job, left_out=()):
    mask, area, doubtful = through_the_program(job)
    assert mask.max() == max(1, len(job.objects))
    names = []
    for interface in INTERFACES if job.dimension == 2 else INTERFACES[:-1]:
        if interface in left_out:
            continue
        try:
            found = interface(job)
            same = np.array_equal(found[0], mask) and found[1:] == (pytest.approx(area, rel=1e-5), doubtful)
            names += [] if same else [interface.__name__]
        except (AssertionError, TypeError) as error:
            names.append(f"{interface.__name__}: {error}")
    return names


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("name", REQUESTS)
def test_every_gesture_gives_one_result(name, dimension, tmp_path):
    # Slicer's panel has no place for a second object's options.
    left_out = [through_slicers_module] * ("own options" in name)
    assert disagreeing(Job(REQUESTS[name], tmp_path, dimension), left_out) == []


@pytest.mark.parametrize("name", ROWS)
def test_every_option_is_in_every_interface(name, tmp_path):
    options = {name: unusual(ROWS[name])} | ({"cost": "paper"} if name in NEEDS_THE_PAPERS_COST else {})
    marks = [{"inside": [(33, 31)]}] if name == "alternative" else [{"boundary": [(13, 30), *FOUR[1:]]}]
    left_out = [through_slicers_module, through_the_filter, through_the_stages] * (ROWS[name]["scope"] == "file")
    if name == "space":
        marks = [{"boundary": [(SPACING * x, SPACING * y) for x, y in FOUR]}]

    # On the image's own pixels they are the paper's method.
    left_out += [through_the_stages] * (name == "use_image_grid")
    job = Job(Request(marks, options=options), tmp_path, 3 if name in ("shape", "slices", "axis", "time") else 2)
    assert disagreeing(job, left_out) == []
    echoed = json.loads((tmp_path / "first.json").read_text())["request"]["options"]
    assert ROWS[name]["scope"] == "speed" or echoed[name] != ROWS[name]["default"]


def test_the_filters_have_a_setter_for_every_option_and_a_getter_for_every_measurement(image):
    headers = "".join(path.read_text() for path in (BIN.parents[1] / "include").glob("itkConvexA*.h"))
    set_by_filters = set(re.findall(r'(?:(?:Option|Switch)Macro\([^"]*|SetOption\()"(\w+)"', headers))
    assert {name for name, row in ROWS.items() if row["scope"] != "file"} - set_by_filters == {"threads"}
    (row,) = cg.segment(image, inside=[(50, 40)]).table()
    not_measured = {
        "name",
        "software_version",
        "units",
        "volume_units",
        "contours",
        "intensity_units",
        "channels",
        "message",
    }
    assert (
        row.keys() - set(re.findall(r'(?:GetterMacro\([^"]*|Of(?:Object|Contour)\(\*this, )"(\w+)"', headers))
        == not_measured
    )
