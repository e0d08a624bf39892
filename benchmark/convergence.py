"""How the overlap with the label grows as clicks correct a result, convex and with dents, and what becomes of a mask
that is given as the start."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import convex_geodesic as cg
import numpy as np
from labelled import Array, Prompt, dice, jaccard, print_table, read_label, read_prompts
from PIL import Image
from scipy.spatial import KDTree
from solid_cases import read_volume

HARM = 0.02


def surface_of(mask: Array) -> Array:
    """The middles of the faces between the mask and the rest, as x, y and z."""
    low = np.argwhere(mask).min(axis=0)
    padded = np.pad(mask[tuple(map(slice, low, np.argwhere(mask).max(axis=0) + 1))], 1)
    faces = [np.argwhere(np.diff(padded, axis=axis)) + np.eye(mask.ndim)[axis] / 2 for axis in range(mask.ndim)]
    return np.array((np.vstack(faces) + low - 1)[:, ::-1])


@dataclass(frozen=True)
class Subject:
    """A prompt with its pixels."""

    prompt: Prompt
    image: Array
    label: Array
    spacing: tuple[float, ...]

    @staticmethod
    def of(prompt: Prompt) -> "Subject":
        if len((prompt.boundary or prompt.inside)[0]) == 2:
            return Subject(prompt, np.asarray(Image.open(prompt.image)), read_label(prompt.label), (1, 1))
        image, spacing = read_volume(prompt.image)
        return Subject(prompt, image, read_volume(prompt.label)[0] > 0, spacing)

    def segment(self, **arguments: Any) -> cg.Result:
        return cg.segment(self.image, spacing=self.spacing, threads=1, **arguments)

    def score(self, result: cg.Result) -> float:
        return (dice if self.label.ndim == 3 else jaccard)(np.asarray(result.mask) > 0, self.label)


# Which of the label's surface points to click, given them and the last result.
Choice = Callable[[Subject, Array, cg.Result, np.random.Generator], int]


def farthest(subject: Subject, rim: Array, result: cg.Result, _: np.random.Generator) -> int:
    ours = KDTree(surface_of(np.asarray(result.mask) > 0) * subject.spacing)
    return int(ours.query(rim * subject.spacing)[0].argmax())


def suggested(subject: Subject, rim: Array, result: cg.Result, _: np.random.Generator) -> int:
    return int(np.linalg.norm((rim - result.next_click) * subject.spacing, axis=1).argmin())


def anywhere(_: Subject, rim: Array, __: cg.Result, random: np.random.Generator) -> int:
    return int(random.integers(len(rim)))


def curve(subject: Subject, choose: Choice, clicks: int, dents: bool) -> list[float]:
    """The score before and after each click. A click that is refused scores NaN, and is taken back."""
    boundary, inside = list(subject.prompt.boundary), subject.prompt.inside
    rim, random = surface_of(subject.label), np.random.default_rng(0)
    result = subject.segment(boundary=boundary, inside=inside, dents=dents)
    scores = [subject.score(result)]
    for _ in range(clicks):
        click = tuple(rim[chosen := choose(subject, rim, result, random)])
        rim = np.delete(rim, chosen, axis=0)
        try:
            result = subject.segment(boundary=[*boundary, click], inside=inside, dents=dents)
        except (ValueError, RuntimeError):
            scores.append(np.nan)
        else:
            boundary.append(click)
            scores.append(subject.score(result))
    return scores


def mean_of_sets(subjects: Sequence[Subject], values: Array) -> Array:
    groups = np.array([subject.prompt.group for subject in subjects])
    return np.array(np.mean([values[groups == group].mean(axis=0) for group in np.unique(groups)], axis=0))


def each(work: Callable[[Subject], Sequence[float]], subjects: Sequence[Subject]) -> Array:
    with ThreadPoolExecutor(2) as pool:
        return np.array(list(pool.map(work, subjects)))


def curve_row(subjects: Sequence[Subject], choose: Choice, clicks: int, dents: bool) -> list[object]:
    scores = each(partial(curve, choose=choose, clicks=clicks, dents=dents), subjects)
    refused = np.isnan(scores[:, 1:]).mean()
    for i in range(1, clicks + 1):
        scores[:, i] = np.where(np.isnan(scores[:, i]), scores[:, i - 1], scores[:, i])
    harmful = np.mean(np.diff(scores) < -HARM)
    means = mean_of_sets(subjects, scores)
    return ["dents" if dents else "convex", *means, float(scores[:, -1].mean()), f"{harmful:.1%}", f"{refused:.1%}"]


def curve_header(first: str, clicks: int) -> list[str]:
    return [first, "Shape", *map(str, range(clicks + 1)), "Last, over all cases", f"Lose {HARM}", "Refused"]


def initial_rows(subjects: Sequence[Subject]) -> Iterator[list[object]]:
    def trial(subject: Subject, dents: bool) -> list[float]:
        first = subject.segment(boundary=subject.prompt.boundary, dents=dents)
        again = subject.segment(initial=first.mask, dents=dents)
        change = np.count_nonzero(again.mask) / np.count_nonzero(first.mask) - 1
        return [subject.score(subject.segment(initial=subject.label, dents=dents)), abs(change)]

    for dents in (False, True):
        found = each(partial(trial, dents=dents), subjects)
        changes = (f"{change:.1%}" for change in np.quantile(found[:, 1], (0.5, 0.95, 1)))
        yield ["dents" if dents else "convex", float(mean_of_sets(subjects, found)[0]), *changes]


def subjects_in(folders: Sequence[Path], protocol: str) -> list[Subject]:
    return [Subject.of(p) for p in read_prompts(folders) if p.protocol == protocol and p.run == 0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with solids/, more_solids/, coco_mval/ and the planar sets")
    data = parser.parse_args().data
    solids = subjects_in([data / "solids", data / "more_solids"], "landmarks4")
    choices = {"the largest error": farthest, "`next_click`": suggested, "random": anywhere}
    print_table(
        curve_header("Four clicks in a volume, then at", 6),
        ([name, *curve_row(solids, choose, 6, dents)] for name, choose in choices.items() for dents in (False, True)),
    )
    planes = subjects_in([data], "landmarks4")
    sets = {name: [s for s in planes if s.prompt.group == name] for name in sorted({s.prompt.group for s in planes})}
    print_table(
        curve_header("Four clicks in a plane", 3),
        ([name, *curve_row(some, farthest, 3, dents)] for name, some in sets.items() for dents in (False, True)),
    )
    header = ["The label as the start", "Own result: median change", "95th percentile", "Worst"]
    print_table(["Volumes", *header], initial_rows(solids))
    print_table(["Planes", *header], initial_rows(planes))


if __name__ == "__main__":
    main()
