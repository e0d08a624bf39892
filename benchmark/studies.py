"""Scores the program on labelled stacks."""

import argparse
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import SimpleITK as sitk
from labelled import PROGRAM, SCRATCH, Array, dice, print_table
from solid_cases import four_clicks

RUNS = 3


def read(path: Path) -> Array:
    return np.asarray(sitk.GetArrayFromImage(sitk.ReadImage(path)))


def segment(image: Path, options: Sequence[str]) -> Array:
    mask = next(SCRATCH) / "mask.nrrd"
    subprocess.run([PROGRAM, "segment", image, "-o", mask, *options], check=True, capture_output=True)
    return read(mask)


def volume_rows(folder: Path) -> Iterator[list[object]]:
    rows = []
    for case in sorted(path.parent for path in folder.glob("*/label.nii.gz")):
        label = read(case / "label.nii.gz") > 0
        slices = np.flatnonzero(label.any(axis=(1, 2)))
        scores = []
        for run in range(RUNS):
            points = four_clicks(label, slices[len(slices) // 2], run / RUNS)
            clicks = [f"--boundary={x},{y},{z}" for x, y, z in points]
            ranged = segment(case / "image.nii.gz", [*clicks, f"--slices={slices[0]}:{slices[-1]}"]) > 0
            free = segment(case / "image.nii.gz", clicks) > 0
            scores.append([dice(ranged, label), dice(free, label), dice(free[slices], label[slices])])
        rows.append(np.mean(scores, axis=0))
        yield [case.name, *rows[-1]]
    yield ["mean", *np.mean(rows, axis=0)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--volumes", type=Path, required=True, help="cases, each with image.nii.gz and label.nii.gz")
    header = ["Volume", "Dice, range given", "No range", "No range, labelled slices only"]
    print_table(header, volume_rows(parser.parse_args().volumes))


if __name__ == "__main__":
    main()
