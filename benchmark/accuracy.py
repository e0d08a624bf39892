"""Scores the program on labelled sets, and draws the worst cases. Unknown options go to the program."""

import argparse
import csv
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from contact_sheet import write_contact_sheet
from labelled import (
    PROGRAM,
    Outcome,
    Prompt,
    best_baselines,
    mean_score,
    print_table,
    radius_of,
    read_label,
    read_prompts,
    scores_by_set,
    segment_all,
)
from scipy.stats import mannwhitneyu, spearmanr


def score_rows(
    outcomes: Sequence[Outcome], groups: Sequence[str], baselines: dict[tuple[str, str], float]
) -> Iterator[list[object]]:
    for protocol in dict.fromkeys(outcome.prompt.protocol for outcome in outcomes):
        chosen = [o for o in outcomes if o.prompt.protocol == protocol]
        scores = scores_by_set(chosen)
        margins = [
            score - baselines[group, protocol] for group, score in scores.items() if (group, protocol) in baselines
        ]
        halves = [mean_score(o for o in chosen if o.prompt.held_out == half) for half in (False, True)]
        yield [
            protocol,
            *(scores.get(group, "") for group in groups),
            mean_score(chosen),
            *halves,
            f"{min(margins):+.3f}" if margins else "",
            sum(o.mask is None for o in chosen),
        ]


def jittered(prompt: Prompt, random: np.random.Generator) -> Prompt:
    """Moves each landmark by 2% of the object's radius in a random direction."""
    angles = random.uniform(0, 2 * np.pi, len(prompt.boundary))
    moved = prompt.boundary + 0.02 * radius_of(read_label(prompt.label)) * np.c_[np.cos(angles), np.sin(angles)]
    return replace(prompt, protocol=f"{prompt.protocol}, moved 2%", boundary=tuple(map(tuple, moved)))


def confidence_rows(outcomes: Sequence[Outcome]) -> Iterator[list[object]]:
    """How well low support picks out the results below Jaccard 0.85."""
    for protocol in dict.fromkeys(outcome.prompt.protocol for outcome in outcomes):
        pairs = [
            (float(o.measurements["support"]), o.score) for o in outcomes if o.mask and o.prompt.protocol == protocol
        ]
        support, score = np.reshape(pairs, (-1, 2)).T
        good, bad = support[score >= 0.85], support[score < 0.85]
        if len(good) and len(bad):
            area = mannwhitneyu(good, bad).statistic / (len(good) * len(bad))
            yield [protocol, len(bad), float(area), float(spearmanr(support, score).statistic)]


def circumference_rows(outcomes: Sequence[Outcome]) -> Iterator[list[object]]:
    """The fitted ellipse against the head circumference, in sets whose cases.csv has it."""
    errors: dict[str, list[float]] = {}
    for table in {o.prompt.image.parent.parent / "cases.csv" for o in outcomes}:
        cases = {row.get("id"): row for row in csv.DictReader(table.read_text().splitlines())} if table.exists() else {}
        for outcome in outcomes:
            case = cases.get(outcome.prompt.image.stem, {})
            if outcome.mask and "head_circumference_mm" in case:
                found = float(outcome.measurements["ellipse_circumference"]) * float(case["spacing_mm"])
                errors.setdefault(outcome.prompt.protocol, []).append(found - float(case["head_circumference_mm"]))
    for protocol, values in errors.items():
        yield [protocol, f"{np.mean(np.abs(values)):.1f}", f"{np.mean(values):+.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folders", nargs="+", type=Path, help="sets with images/, masks/ and prompts.csv, or their parent"
    )
    parser.add_argument("--protocol", action="append", help="only these protocols")
    parser.add_argument("--sheet", type=Path, default=PROGRAM.parent.parent / "worst-cases.png")
    arguments, options = parser.parse_known_args()
    prompts = [p for p in read_prompts(arguments.folders) if p.protocol in (arguments.protocol or [p.protocol])]
    random = np.random.default_rng(0)
    outcomes = segment_all(prompts + [jittered(p, random) for p in prompts if p.protocol == "landmarks4"], options)

    groups = list(scores_by_set(outcomes))
    header = ["Protocol", *groups, "Mean", "First half", "Second half", "Least lead over baselines", "Failed"]
    print_table(header, score_rows(outcomes, groups, best_baselines(arguments.folders)))
    print_table(
        ["Protocol", "Results below 0.85", "Support finds them, ROC area", "Rank correlation"],
        confidence_rows(outcomes),
    )
    print_table(
        ["Protocol", "Head circumference, mean absolute error in mm", "Mean error"], circumference_rows(outcomes)
    )
    for outcome in outcomes:
        if outcome.mask is None:
            print(f"failed: {outcome.prompt.image} {outcome.measurements['message']}")
    ranked = sorted(outcomes, key=lambda outcome: outcome.score)
    protocols = dict.fromkeys(prompt.protocol for prompt in prompts)
    worst = [o for protocol in protocols for o in [o for o in ranked if o.prompt.protocol == protocol][:10]]
    write_contact_sheet(worst, arguments.sheet, columns=10)
    print(f"\nThe ten worst cases of each protocol are in {arguments.sheet}")


if __name__ == "__main__":
    main()
