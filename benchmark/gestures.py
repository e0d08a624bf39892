"""Scores one click's alternatives, doubt and size hint, real scribbles, many objects at once, and rough masks."""

import argparse
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from labelled import (
    PROGRAM,
    SCRATCH,
    Outcome,
    Prompt,
    jaccard,
    mean_score,
    print_table,
    radius_of,
    read_instances,
    read_label,
    read_prompts,
    read_scribbled,
    scores_by_set,
    segment_all,
)
from PIL import Image
from scipy import ndimage
from scipy.spatial.distance import pdist
from skimage.measure import find_contours


def summary(name: str, outcomes: Sequence[Outcome]) -> list[object]:
    halves = [mean_score(o for o in outcomes if o.prompt.held_out == half) for half in (False, True)]
    return [
        name,
        *scores_by_set(outcomes).values(),
        mean_score(outcomes),
        *halves,
        sum(o.mask is None for o in outcomes),
    ]


def print_summaries(rows: dict[str, Sequence[Outcome]]) -> None:
    groups = scores_by_set(next(iter(rows.values())))
    print_table(
        ["Jaccard", *groups, "Mean", "First half", "Second half", "Failed"], (summary(*r) for r in rows.items())
    )


def best_of_three(first: Sequence[Outcome]) -> list[Outcome]:
    runs = [segment_all([replace(o.prompt, cells={"alternative": n}) for o in first]) for n in (2, 3)]
    return [max(three, key=lambda outcome: outcome.score) for three in zip(first, *runs, strict=True)]


def with_size(prompt: Prompt, random: np.random.Generator) -> Prompt:
    """A hint that is wrong by up to a factor of two."""
    longest = pdist(np.concatenate(find_contours(np.pad(read_label(prompt.label), 1), 0.5))[::4]).max()
    return replace(prompt, cells={"size": longest * 2 ** random.uniform(-1, 1)})


def doubt_rows(outcomes: Sequence[Outcome]) -> Iterator[list[object]]:
    for name, halves in (("All", (False, True)), ("First half", (False,)), ("Second half", (True,))):
        chosen = [o for o in outcomes if o.prompt.held_out in halves]
        marked = np.array([o.measurements["doubtful"] != "false" for o in chosen])
        scores = np.array([o.score for o in chosen])
        yield [name, *(f"{marked[kind].mean():.0%} of {kind.sum()}" for kind in (scores < 0.5, scores > 0.8))]


def segment_together(prompts: Sequence[Prompt]) -> list[Outcome]:
    """The clicks on one image, in one call."""
    mask = next(SCRATCH) / "mask.png"
    clicks = [o for n, p in enumerate(prompts, 1) for o in (f"--object={n}", "--inside={},{}".format(*p.inside[0]))]
    subprocess.run([PROGRAM, "segment", prompts[0].image, "-o", mask, *clicks], check=True, capture_output=True)
    found = np.asarray(Image.open(mask))
    return [Outcome(p, jaccard(found == n, read_label(p.label)), {}, mask) for n, p in enumerate(prompts, 1)]


def rough_prompts(prompts: Sequence[Prompt], random: np.random.Generator) -> dict[str, list[Prompt]]:
    """Another tool is played by the label, bent by smooth noise of a fifth of its radius."""
    folder = next(SCRATCH)
    for number, prompt in enumerate(prompts):
        label = read_label(prompt.label)
        radius = radius_of(label)
        coarse = random.normal(size=np.ceil(np.divide(label.shape, radius / 2)).astype(int) + 2)
        noise = ndimage.map_coordinates(coarse, np.indices(label.shape) / (radius / 2), order=1)
        depth = ndimage.distance_transform_edt(label) - ndimage.distance_transform_edt(~label)
        probability = (127.5 * (1 + np.tanh((depth / radius + 0.3 * noise) / 0.3))).astype(np.uint8)
        Image.fromarray(probability).save(folder / f"{number}-probability.png")
        Image.fromarray(np.uint8(probability > 127)).save(folder / f"{number}-initial.png")
    return {
        option: [
            replace(p, protocol=option, inside=(), cells={option: folder / f"{n}-{option}.png"})
            for n, p in enumerate(prompts)
        ]
        for option in ("initial", "probability")
    }


def upstream_rows(prompts: Sequence[Prompt], random: np.random.Generator) -> dict[str, Sequence[Outcome]]:
    rough = rough_prompts(prompts, random)
    masks = [(p, Path(str(p.cells["initial"]))) for p in rough["initial"]]
    itself = [Outcome(p, jaccard(read_label(mask), read_label(p.label)), {}, mask) for p, mask in masks]
    return {"The rough mask itself": itself} | {option: segment_all(some) for option, some in rough.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of labelled sets, with many/ and scribbles/")
    data, random = parser.parse_args().data, np.random.default_rng(0)
    print_summaries({"Scribbles": segment_all(read_scribbled(data / "scribbles"))})
    print_summaries({"Many objects": [o for image in read_instances(data / "many") for o in segment_together(image)]})
    clicks = [prompt for prompt in read_prompts([data]) if prompt.protocol == "one_click"]
    first = segment_all(clicks)
    print_table(["Marked doubtful", "Results below 0.5", "Results above 0.8"], doubt_rows(first))
    sized = segment_all([with_size(prompt, random) for prompt in clicks])
    print_summaries({"One click": first, "Best of three": best_of_three(first), "With a size": sized})
    print_summaries(upstream_rows([prompt for prompt in clicks if prompt.run == 0], random))


if __name__ == "__main__":
    main()
