"""What one click on each object of an image gains when three others have four clicks each."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import convex_geodesic as cg
import numpy as np
from labelled import Array, jaccard, print_table
from PIL import Image
from solid_cases import four_clicks

TEACHERS = 3


def instances(labels: Array) -> list[int]:
    """Those that have 40 pixels and are clear of the border."""
    numbers = np.setdiff1d(labels, np.r_[0, labels[0], labels[-1], labels[:, 0], labels[:, -1]])
    return [int(number) for number in numbers if np.count_nonzero(labels == number) >= 40]


def pupils_scores(image: Array, labels: Array, outlined: dict[int, Array], pupils: list[int]) -> list[float]:
    marks: dict[int, dict[str, Any]] = {n: {"inside": [np.argwhere(labels == n).mean(axis=0)[::-1]]} for n in pupils}
    marks |= {n: {"boundary": [p[:2] for p in four_clicks(mask[None], 0, 0.3)]} for n, mask in outlined.items()}
    found = np.asarray(cg.segment(image, objects=[cg.Object(label=n, **own) for n, own in marks.items()]).mask)
    return [jaccard(found == n, labels == n) for n in pupils]


def with_a_stranger(image: Array, other: Array, mask: Array) -> tuple[Array, Array]:
    """The image with another below it, and a mask of that other one in the whole."""
    width = max(image.shape[1], other.shape[1])
    parts = [np.pad(part, ((0, 0), (0, width - part.shape[1])), "reflect") for part in (image, other)]
    return np.vstack(parts), np.pad(mask, ((len(image), 0), (0, width - mask.shape[1])))


def read_set(folder: Path) -> list[tuple[Array, Array]]:
    return [
        (np.asarray(Image.open(file).convert("L")), np.asarray(Image.open(folder / "masks" / file.name)))
        for file in sorted((folder / "images").iterdir())
    ]


def trials(own: list[tuple[Array, Array]], others: list[tuple[Array, Array]]) -> Iterator[list[list[float]]]:
    """For each image: untaught, taught by its own objects, and taught by another set's."""
    random = np.random.default_rng(0)
    for number, (image, labels) in enumerate(own):
        order = random.permutation(instances(labels)).tolist()
        teachers, pupils = order[:TEACHERS], order[TEACHERS:]
        other, foreign = others[number % len(others)]
        pasted = [
            with_a_stranger(image, other, foreign == n) for n in random.permutation(instances(foreign))[:TEACHERS]
        ]
        both = pasted[0][0]
        wide = np.pad(labels, [(0, b - a) for a, b in zip(labels.shape, both.shape, strict=True)])
        yield [
            pupils_scores(image, labels, {}, order)[TEACHERS:],
            pupils_scores(image, labels, {n: labels == n for n in teachers}, pupils),
            pupils_scores(both, wide, {}, pupils),
            pupils_scores(both, wide, {60000 + i: mask for i, (_, mask) in enumerate(pasted)}, pupils),
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("many", type=Path, help="a folder of two or more sets of instance labels")
    sets = {folder.name: read_set(folder) for folder in sorted(parser.parse_args().many.iterdir())}
    names = list(sets)
    print_table(
        ["Jaccard of one click", "Untaught", "Taught", "Beside another set", "Taught by that set's objects"],
        (
            [
                name,
                *(float(np.concatenate(s).mean()) for s in zip(*trials(sets[name], sets[names[i - 1]]), strict=True)),
            ]
            for i, name in enumerate(names)
        ),
    )


if __name__ == "__main__":
    main()
