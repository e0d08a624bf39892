"""Times convex_geodesic beside the authors' solver and OpenCV's GrabCut, and measures how it scales."""

import argparse
import subprocess
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import convex_geodesic as cg
import cv2
import numpy as np
from labelled import SCRATCH, Array, Prompt, print_table, read_label, read_prompts, seconds

MODELS: list[cg.SolverModel] = ["reeds-shepp", "dubins", "elastica"]
RADIUS = 9.55
CROP = 172

MEMORY_PROBE = """
import re, sys, numpy, convex_geodesic
def peak(): return 1024 * int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
before = peak()
cost = numpy.ones((60, int(sys.argv[2]), int(sys.argv[1])), "float32")
convex_geodesic.distance(cost, (300, 40, 0))
print((peak() - before) / cost.size)
"""


def reference_cost(width: int, height: int) -> Array:
    y, x = np.ogrid[:height, :width]
    planar = 1.5 + 0.6 * np.sin(x / 7) * np.cos(y / 5)
    return np.stack(
        [(planar + 0.4 * np.cos(4 * np.pi * k / 60 - x / 11 + y / 13)).astype(np.float32) for k in range(60)]
    )


def against_authors(python: str, width: int, height: int, convex: bool) -> Iterator[list[object]]:
    folder = next(SCRATCH)
    cost = reference_cost(width, height)
    np.save(folder / "cost.npy", cost)
    seed = (width // 2, height // 8, 0)
    for model in MODELS:
        script = Path(__file__).with_name("authors_solver.py")
        command = [python, script, "cost.npy", "u.npy", model, int(convex), RADIUS, *seed[:2]]
        theirs = float(subprocess.check_output(list(map(str, command)), cwd=folder).split()[-1])
        solve = partial(cg.distance, cost, seed, model, RADIUS, convex)
        ours = seconds(solve, 21 if convex else 1)
        # The authors' angular wall takes up the last layer.
        expected, actual = np.load(folder / "u.npy")[: 60 - convex], solve()[: 60 - convex]
        reached = np.isfinite(expected) & np.isfinite(actual)
        error = np.abs(actual[reached] - expected[reached])
        yield [
            f"{width} x {height}",
            f"{'convex' if convex else 'classical'} {model}",
            f"{theirs:.1f}",
            ours,
            f"{theirs / ours:.1f}",
            f"{seconds(partial(solve, threads=1), 11) / ours:.2f}" if convex else "",
            f"{error.max():.1e}",
            f"{(error / (1 + expected[reached])).max():.1e}",
            np.count_nonzero(np.isfinite(expected) != np.isfinite(actual)),
        ]


def scaling() -> Iterator[list[object]]:
    for width, height in ((599, 346), (1198, 692), (1894, 1094)):
        cost = reference_cost(width, height)
        times = [
            seconds(partial(cg.distance, cost, (width // 2, height // 8, 0), model, RADIUS), 5) for model in MODELS
        ]
        memory = float(subprocess.check_output([sys.executable, "-c", MEMORY_PROBE, str(width), str(height)]))
        yield [f"{width} x {height}", *(f"{1e9 * t / cost.size:.1f}" for t in times), f"{memory:.1f}"]


def grab_cut_seconds(image: Array, prompt: Prompt) -> float:
    """Three iterations on a square crop round the label, started from the hull of the clicks."""
    y, x = np.nonzero(read_label(prompt.label))
    scale = CROP / (1.7 * max(np.ptp(x), np.ptp(y)))
    shift = CROP / 2 - scale * np.array([x.mean(), y.mean()])
    crop = cv2.warpAffine(image, np.c_[scale * np.eye(2), shift], (CROP, CROP), borderMode=cv2.BORDER_REPLICATE)
    crop = (255.0 * np.broadcast_to(np.atleast_3d(crop)[..., :3], (CROP, CROP, 3)) / crop.max()).astype(np.uint8)
    mask = np.full((CROP, CROP), cv2.GC_BGD, np.uint8)
    mask[4:-4, 4:-4] = cv2.GC_PR_BGD
    cv2.fillConvexPoly(
        mask, cv2.convexHull((scale * np.array(prompt.boundary) + shift).astype(np.int32)), (cv2.GC_PR_FGD,)
    )
    return seconds(
        lambda: cv2.grabCut(crop, mask, (0, 0, 1, 1), np.zeros((1, 65)), np.zeros((1, 65)), 3, cv2.GC_INIT_WITH_MASK), 1
    )


def against_grab_cut(folders: Sequence[Path]) -> list[object]:
    times = []
    for prompt in read_prompts(folders):
        if prompt.protocol == "landmarks4":
            image = np.asarray(cv2.imread(str(prompt.image), cv2.IMREAD_UNCHANGED))
            try:
                ours = seconds(partial(cg.segment, image, boundary=prompt.boundary), 1)
            except ValueError as refusal:
                print(f"Left out {prompt.image.name}: {refusal}", file=sys.stderr)
                continue
            times.append((ours, grab_cut_seconds(image, prompt)))
    ours, theirs = np.median(times, axis=0)
    return [len(times), ours, theirs, f"{theirs / ours:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--authors", metavar="PYTHON", help="an interpreter, 3.12 or later, in which hfmpy is installed"
    )
    parser.add_argument("--sets", type=Path, nargs="+", help="labelled sets on which to time segment and GrabCut")
    arguments = parser.parse_args()
    if arguments.authors:
        header = [
            "Grid",
            "Model",
            "Theirs, s",
            "Ours, s",
            "Ratio",
            "Gain from threads",
            "Largest difference",
            "Relative",
            "Reached by one only",
        ]
        cases = [(599, 346, True), (300, 173, True), (150, 87, False)]
        print_table(header, (row for case in cases for row in against_authors(arguments.authors, *case)))
    print_table(["Grid", *(f"{model}, ns a node" for model in MODELS), "Peak bytes a node"], scaling())
    if arguments.sets:
        print_table(["Rows", "segment, median s", "GrabCut, median s", "Ratio"], [against_grab_cut(arguments.sets)])


if __name__ == "__main__":
    main()
