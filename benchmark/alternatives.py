"""Fits the weights that rank the readings of a click or of scribbles, and scores them with each set left out."""

import argparse
import re
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from labelled import (
    PROGRAM,
    SCRATCH,
    Array,
    Prompt,
    print_table,
    read_instances,
    read_prompts,
    read_scribbled,
    write_table,
)
from PIL import Image
from scipy.optimize import minimize, minimize_scalar
from scipy.special import softmax

SOURCE = PROGRAM.parents[2] / "src/core/proposal"
TRAITS = re.findall(r"\b([A-Z]\w+),", (SOURCE / "cvgRingTraits.h").read_text().split("enum Name")[1].split("};")[0])
RAYS = 72

SHARPNESS = 0.02
"""A ring whose Jaccard index is lower by this much is e times less the right answer."""

RIDGE = 0.002

DIAMETER_SHARE = 0.15
"""A diameter leaves little to decide, so its examples count this much of a click's."""


@dataclass(frozen=True)
class Example:
    """A prompt's candidate rings: a row for each."""

    prompt: Prompt
    jaccard: Array
    traits: Array
    areas: Array


def list_candidates(prompts: Sequence[Prompt]) -> list[Example]:
    table = next(SCRATCH) / "table.csv"
    write_table(prompts, table)
    listed = subprocess.run([PROGRAM.with_name("ListCandidates"), table], stdout=subprocess.PIPE, check=True).stdout
    rows = np.frombuffer(listed, np.float32).reshape(-1, 2 + len(TRAITS) + RAYS).astype(float)
    parts = np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)
    return [Example(p, r[:, 1], r[:, 2:-RAYS], r[:, -RAYS:]) for p, r in zip(prompts, parts, strict=True)]


class Training:
    """The rings of many examples as one table, in which each set counts the same."""

    def __init__(self, examples: Sequence[Example]) -> None:
        groups = [(example.prompt.group, example.prompt.protocol) for example in examples]
        self.counts = [len(example.jaccard) for example in examples]
        self.shares = np.repeat(
            [(DIAMETER_SHARE if g[1] == "diameter" else 1) / groups.count(g) for g in groups], self.counts
        )
        self.shares /= (self.shares / np.repeat(self.counts, self.counts)).sum()
        self.jaccard = np.concatenate([example.jaccard for example in examples])
        self.targets = np.concatenate([softmax(example.jaccard / SHARPNESS) for example in examples])
        self.traits = np.concatenate([example.traits for example in examples])
        self.scale = self.traits.std(axis=0) + 1e-9
        self.traits /= self.scale

    def each(self, reduce: np.ufunc, values: Array) -> Array:
        """For each ring, the reduction over its example's rings."""
        return np.repeat(reduce.reduceat(values, np.cumsum([0, *self.counts[:-1]])), self.counts)

    def log_probabilities(self, weights: Array) -> Array:
        scores = self.traits @ weights
        scores -= self.each(np.maximum, scores)
        return np.asarray(scores - np.log(self.each(np.add, np.exp(scores))))

    def surprise(self, weights: Array) -> tuple[float, Array]:
        """How improbable the best rings are, and the gradient of that."""
        logarithms = self.log_probabilities(weights)
        gradient = (self.shares * (np.exp(logarithms) - self.targets)) @ self.traits + 2 * RIDGE * weights
        return RIDGE * weights @ weights - (self.shares * self.targets) @ logarithms, gradient

    def shortfall(self, weights: Array, start: Array) -> tuple[float, Array]:
        """Less the expected Jaccard index, with a pull towards a start, and the gradient of that."""
        probabilities, away = np.exp(self.log_probabilities(weights)), weights - start
        advantage = self.jaccard - self.each(np.add, probabilities * self.jaccard)
        gradient = RIDGE * away - (self.shares * probabilities * advantage) @ self.traits
        return RIDGE / 2 * away @ away - (self.shares * probabilities) @ self.jaccard, gradient


def fit(examples: Sequence[Example]) -> Array:
    """A conditional logit, moved to raise the expected Jaccard index, and scaled to give honest probabilities again."""
    training = Training(examples)
    start = minimize(training.surprise, np.zeros(len(TRAITS)), jac=True, method="L-BFGS-B", tol=1e-6).x
    moved = minimize(training.shortfall, start, (start,), jac=True, method="L-BFGS-B", tol=1e-7).x
    factor = minimize_scalar(lambda f: training.surprise(f * moved)[0], bounds=(0.1, 2), method="bounded").x
    return np.asarray(factor * moved / training.scale)


def first_reading(example: Example, weights: Array) -> float:
    """The Jaccard index of the ring that FindReadings() puts first."""
    scores = example.traits @ weights
    top = np.argsort(-scores)[:100]
    areas = example.areas[top]
    overlaps = np.minimum(areas[:, None], areas).sum(axis=2) / np.maximum(areas[:, None], areas).sum(axis=2)
    return float(example.jaccard[top[np.argmax(overlaps**2 @ softmax(scores[top]))]])


def score_rows(examples: Sequence[Example], weights: Array) -> Iterator[list[object]]:
    for group in dict.fromkeys(example.prompt.group for example in examples):
        own = [e for e in examples if e.prompt.group == group]
        without = fit([e for e in examples if e.prompt.group != group and not e.prompt.held_out])
        halves = ([e for e in own if e.prompt.held_out == half] for half in (False, True))
        yield [
            group,
            *(float(np.mean([first_reading(e, weights) for e in half])) for half in halves),
            *(float(np.mean([first_reading(e, w) for e in own])) for w in (weights, without)),
            float(np.mean([e.jaccard.max() for e in own])),
        ]


def plain_shapes(count: int = 40) -> Iterator[Prompt]:
    """Clean and noisy ellipses of every size on a flat ground, so that the weights keep the easy cases easy."""
    random, folder = np.random.default_rng(0), next(SCRATCH)
    y, x = np.mgrid[-64:64, -64:64]
    for i in range(count):
        radius, turn = 5 * 11 ** random.uniform(), np.exp(1j * random.uniform(0, np.pi))
        turned = (x + 1j * y) * turn
        inside = np.hypot(turned.real, turned.imag / random.uniform(0.5, 1)) < radius
        pixels = 70 + 110 * inside + random.normal(0, random.choice([0, 0, 5, 20, 40]), inside.shape)
        image, label = folder / f"{i}.png", folder / f"{i}-label.png"
        Image.fromarray(np.uint8(np.clip(pixels, 0, 255))).save(image)
        Image.fromarray(np.uint8(inside)).save(label)
        click = tuple(64 + 0.25 * radius * random.uniform(-1, 1, 2))
        yield Prompt("generated", image, label, "one_click", inside=(click,), held_out=i >= count / 2)


def read_all(data: Path) -> list[Prompt]:
    prompts = read_prompts([data, data / "solids"])
    clicks = [p for p in prompts if p.protocol == "one_click"]
    clicks += [p for p in prompts if p.protocol == "diameter" and p.run == 0]
    nuclei = [prompt for image in read_instances(data / "many") for prompt in image]
    return [*clicks, *nuclei, *plain_shapes(), *read_scribbled(data / "scribbles")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of labelled sets, with solids/, many/ and scribbles/")
    examples = list_candidates(read_all(parser.parse_args().data))
    weights = fit([example for example in examples if not example.prompt.held_out])
    header = ["Jaccard of the rough outline", "First half", "Second half", "All", "All, set left out", "Best ring"]
    print_table(header, score_rows(examples, weights))
    print_table(
        ["Trait", "Weight for cvgTraitWeights.h"], ([n, f"{w:.3g}"] for n, w in zip(TRAITS, weights, strict=True))
    )


if __name__ == "__main__":
    main()
