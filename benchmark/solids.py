"""Scores the program on labelled solids and phantoms, and draws the worst cases. Other options go to the program."""

import argparse
import json
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import SimpleITK as sitk
from labelled import (
    PROGRAM,
    SCRATCH,
    Array,
    Outcome,
    best_baselines,
    dice,
    mean_score,
    print_table,
    run_batch,
    write_table,
)
from scipy import ndimage
from solid_cases import Case, labelled_cases, phantom_cases, read_volume, with_other_clicks


@dataclass(frozen=True)
class Scored:
    """An outcome whose score is the Dice coefficient, and its volume over the true one."""

    outcome: Outcome
    ratio: float


def read_mask(path: Path) -> Array:
    return np.asarray(sitk.GetArrayFromImage(sitk.ReadImage(path))) > 0


def segment_all(cases: Sequence[Case], options: Sequence[str]) -> list[Scored]:
    folder = next(SCRATCH)
    write_table([case.prompt for case in cases], folder / "table.csv")
    results = []
    for case, (row, mask) in zip(cases, run_batch(folder, ["--format", "nrrd", *options]), strict=True):
        score = dice(read_mask(mask), read_volume(case.prompt.label)[0] > 0) if mask else 0.0
        results.append(Scored(Outcome(case.prompt, score, row, mask), float(row["volume"] or 0) / case.volume))
    return results


def select(results: Sequence[Scored], protocol: str, group: str | None = None) -> list[Scored]:
    return [r for r in results if r.outcome.prompt.protocol == protocol and group in (None, r.outcome.prompt.group)]


def mean_dice(results: Sequence[Scored]) -> float:
    return mean_score(result.outcome for result in results)


def protocols_of(results: Sequence[Scored]) -> list[str]:
    return list(dict.fromkeys(result.outcome.prompt.protocol for result in results))


def dice_rows(results: Sequence[Scored], groups: Sequence[str], folders: Sequence[Path]) -> Iterator[list[object]]:
    baselines = best_baselines(folders, "mean_dice")
    for protocol in protocols_of(results):
        chosen = select(results, protocol)
        scores = {group: mean_dice(select(results, protocol, group)) for group in groups}
        leads = [
            score - baselines[group, protocol] for group, score in scores.items() if (group, protocol) in baselines
        ]
        yield [
            protocol,
            *scores.values(),
            mean_dice(chosen),
            *(mean_dice([r for r in chosen if r.outcome.prompt.held_out == half]) for half in (False, True)),
            f"{min(leads):+.3f}" if leads else "",
            sum(r.outcome.measurements["shape"] == "stack" for r in chosen),
            sum(r.outcome.mask is None for r in chosen),
        ]


def describe_errors(results: Sequence[Scored]) -> str:
    errors = np.array([result.ratio for result in results]) - 1
    return f"{np.median(np.abs(errors)):.0%} ({np.median(errors):+.0%})"


def describe_change(results: Sequence[Scored], protocol: str, group: str) -> str:
    """Between the volumes from the set's own four clicks and from others, as a share of their mean."""
    first = {r.outcome.prompt.image: r.ratio for r in select(results, "landmarks4", group)}
    a, b = np.transpose([(first[r.outcome.prompt.image], r.ratio) for r in select(results, protocol, group)])
    return "{:.0%}, {:.0%}".format(*np.quantile(2 * np.abs(a - b) / (a + b), [0.5, 0.95]))


def write_worst(results: Sequence[Scored], path: Path, count: int = 8) -> None:
    """Three sections through the label's centroid: the label in green and the result in red."""
    worst = sorted((r.outcome for r in results if r.outcome.mask), key=lambda outcome: outcome.score)[:count]
    figure, panels = plt.subplots(3, count, figsize=(2.2 * count, 7), layout="constrained")
    for column, outcome in zip(panels.T, worst, strict=False):
        (image, spacing), label = read_volume(outcome.prompt.image), read_volume(outcome.prompt.label)[0] > 0
        mask = read_mask(outcome.mask or Path())
        for axis, (panel, index) in enumerate(zip(column, ndimage.center_of_mass(label), strict=True)):
            height, width = np.delete(spacing[::-1], axis)
            panel.imshow(image.take(round(index), axis), cmap="gray", aspect=height / width)
            for volume, colour in ((label, "lime"), (mask, "red")):
                panel.contour(volume.take(round(index), axis), [0.5], colors=colour, linewidths=0.8)
            panel.axis("off")
        column[0].set_title(f"{outcome.score:.2f} {outcome.prompt.group}\n{outcome.prompt.image.name[:20]}", fontsize=8)
    figure.savefig(path, dpi=100)
    plt.close(figure)


def seconds_of(case: Case, options: Sequence[str]) -> float:
    clicks = [f"--boundary={x},{y},{z}" for x, y, z in case.prompt.boundary]
    command = [PROGRAM, "segment", case.prompt.image, "-o", next(SCRATCH) / "m.nrrd", "--report=-", *clicks, *options]
    return float(json.loads(subprocess.run(list(map(str, command)), capture_output=True, check=True).stdout)["seconds"])


def time_row(cases: Sequence[Case]) -> list[object]:
    """A whole solid from four clicks against their slice alone, one job at a time."""
    times = []
    for case in [case for case in cases if case.prompt.protocol == "landmarks4"][::3]:
        z = round(case.prompt.boundary[0][2])
        times.append((seconds_of(case, []), seconds_of(case, [f"--slices={z}:{z}"])))
    solid, plane = np.transpose(times)
    return [*np.median(times, axis=0), f"{np.median(solid / plane):.1f}", f"{np.max(solid / plane):.1f}"]


def fit(cases: Sequence[Case], phantoms: Sequence[Case]) -> None:
    """The phantoms count as one more set. One click is left out, since its errors are mostly those of its slice."""
    pooled = [replace(case, prompt=replace(case.prompt, group="phantoms")) for case in phantoms]
    table = next(SCRATCH) / "table.csv"
    write_table(
        [c.prompt for c in (*cases, *pooled) if not c.prompt.held_out and c.prompt.protocol != "one_click"], table
    )
    subprocess.run([PROGRAM.with_name("FitSolidWeights"), table], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folders", nargs="*", type=Path, help="sets with images/, masks/ and prompts.csv, or the parent"
    )
    parser.add_argument("--protocol", action="append", help="only the Dice of these protocols")
    parser.add_argument("--fit", action="store_true", help="search for better weights on the first half of each set")
    arguments, options = parser.parse_known_args()
    cases = list(labelled_cases(arguments.folders)) if arguments.folders else []
    if arguments.fit:
        fit(cases, list(phantom_cases()))
        return
    if cases:
        chosen = [
            c for c in with_other_clicks(cases) if c.prompt.protocol in (arguments.protocol or [c.prompt.protocol])
        ]
        results = segment_all(chosen, options)
        groups = list(dict.fromkeys(case.prompt.group for case in cases))
        header = ["Dice", *groups, "Mean", "First half", "Second half", "Least lead", "Stacks", "Failed"]
        print_table(header, dice_rows(results, groups, arguments.folders))
        print_table(
            ["Median error of the volume (signed)", *groups],
            ([p, *(describe_errors(select(results, p, g)) for g in groups)] for p in protocols_of(results)),
        )
        for protocol in protocols_of(results):
            write_worst(select(results, protocol), PROGRAM.parent.parent / f"worst-solids-{protocol.split()[0]}.png")
        if arguments.protocol:
            return
        print_table(
            ["Change of the volume: median, 95th percentile", *groups],
            ([p, *(describe_change(results, p, g) for g in groups)] for p in ("other clicks", "off the widest slice")),
        )
        print_table(["A solid, seconds", "Its slice", "Median ratio", "Largest ratio"], [time_row(cases)])
    results = segment_all(list(phantom_cases()), options)
    print_table(
        ["Phantom: Dice, error of the volume", *protocols_of(results)],
        (
            [
                kind,
                *(
                    f"{mean_dice(r):.2f}, {describe_errors(r)}"
                    for p in protocols_of(results)
                    for r in [select(results, p, kind)]
                ),
            ]
            for kind in dict.fromkeys(result.outcome.prompt.group for result in results)
        ),
    )
    if cases:
        print(f"\nThe worst cases of each protocol are in {PROGRAM.parent.parent}/worst-solids-*.png")


if __name__ == "__main__":
    main()
