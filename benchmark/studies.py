"""Scores the program on labelled volumes, and on many objects in one image."""

import argparse
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import SimpleITK as sitk
from labelled import PROGRAM, SCRATCH, Array, dice, jaccard, print_table
from scipy import ndimage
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


def objects_row(image: Path, labels_file: Path) -> list[object]:
    """One click at the centroid of each labelled object, all in one call."""
    labels = read(labels_file)
    numbers = np.unique(labels[labels > 0])
    centres = ndimage.center_of_mass(labels > 0, labels, numbers)
    found = segment(
        image, [o for n, (y, x) in zip(numbers, centres, strict=True) for o in (f"--object={n}", f"--inside={x},{y}")]
    )
    scores = np.array([jaccard(found == number, labels == number) for number in numbers])
    return [
        len(scores),
        scores.mean(),
        np.median(scores),
        f"{np.mean(scores > 0.5):.0%}",
        jaccard(found > 0, labels > 0),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--volumes", type=Path, help="a folder of cases, each with image.nii.gz and label.nii.gz")
    parser.add_argument("--objects", type=Path, nargs=2, metavar=("IMAGE", "LABELS"))
    arguments = parser.parse_args()
    if not arguments.volumes and not arguments.objects:
        parser.error("give --volumes or --objects")
    if arguments.volumes:
        print_table(
            ["Volume", "Dice, range given", "No range", "No range, labelled slices only"],
            volume_rows(arguments.volumes),
        )
    if arguments.objects:
        print_table(
            ["Objects", "Mean Jaccard", "Median", "Above 0.5", "Foreground Jaccard"], [objects_row(*arguments.objects)]
        )


if __name__ == "__main__":
    main()
