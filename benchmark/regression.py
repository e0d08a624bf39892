"""Scores a fixed sample of labelled planes and volumes, and fails if it is less accurate than the stored figures.

Unknown options go to the program.
"""

import argparse
import csv
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from labelled import SCRATCH, Prompt, dice, print_table, read_prompts, run_batch, segment_all, write_table
from solid_cases import read_volume

STORED = Path(__file__).with_suffix(".csv")
MOST_LOSS_OF_A_MEAN = 0.005
MOST_LOSS_OF_A_SET = 0.02

Key = tuple[str, str, str]
"""The kind (plane or volume), the protocol and the set."""


def sample(data: Path, pattern: str) -> list[Prompt]:
    """Each image's first run."""
    folders = [table.parent for table in sorted(data.glob(f"{pattern}/prompts.csv"))]
    return [prompt for prompt in read_prompts(folders) if prompt.run == 0] if folders else []


def scores(data: Path, options: Sequence[str]) -> Iterator[tuple[Key, float]]:
    """Jaccard indices for the sets in the folder, and Dice for the sets of volumes one level further down."""
    if planes := sample(data, "*"):
        for outcome in segment_all(planes, options):
            yield ("plane", outcome.prompt.protocol, outcome.prompt.group), outcome.score
    if volumes := sample(data, "*solids/*"):
        folder = next(SCRATCH)
        write_table(volumes, folder / "table.csv")
        for prompt, (_, mask) in zip(volumes, run_batch(folder, options), strict=True):
            score = dice(read_volume(mask)[0] > 0, read_volume(prompt.label)[0] > 0) if mask else 0.0
            yield ("volume", prompt.protocol, prompt.group), score


def losses(stored: dict[Key, float], found: dict[Key, float]) -> list[str]:
    """Prints each protocol's mean over the sets, and returns what has fallen too far."""
    shared = [key for key in stored if key in found]
    faults = [
        f"{', '.join(key)}: {stored[key]:.4f} fell to {found[key]:.4f}"
        for key in shared
        if stored[key] - found[key] > MOST_LOSS_OF_A_SET
    ]
    rows = []
    for kind, protocol in dict.fromkeys(key[:2] for key in shared):
        before, now = np.mean([(stored[key], found[key]) for key in shared if key[:2] == (kind, protocol)], axis=0)
        rows.append([kind, protocol, before, now, f"{now - before:+.4f}"])
        if before - now > MOST_LOSS_OF_A_MEAN:
            faults.append(f"{kind}, {protocol}, the mean over the sets: {before:.4f} fell to {now:.4f}")
    print_table(["Kind", "Protocol", "Stored", "Now", "Change"], rows)
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of labelled sets")
    parser.add_argument("--store", action="store_true", help=f"write the figures to {STORED.name} instead")
    arguments, options = parser.parse_known_args()
    runs: dict[Key, list[float]] = {}
    for key, score in scores(arguments.data, options):
        runs.setdefault(key, []).append(score)
    found = {key: float(np.mean(values)) for key, values in sorted(runs.items())}
    if arguments.store:
        rows = [f"{','.join(key)},{len(runs[key])},{score:.4f}\n" for key, score in found.items()]
        STORED.write_text("kind,protocol,set,runs,score\n" + "".join(rows))
        return

    table = {(row["kind"], row["protocol"], row["set"]): row for row in csv.DictReader(STORED.read_text().splitlines())}
    same = {key: float(row["score"]) for key, row in table.items() if int(row["runs"]) == len(runs.get(key, ()))}
    if not same:
        raise SystemExit(f"{arguments.data} has none of the sets in {STORED.name}; see docs/benchmarks.md")
    if skipped := sorted({key[2] for key in table.keys() - same.keys()}):
        print(f"Skipped, since they are missing or have other images: {', '.join(skipped)}")
    if faults := losses(same, found):
        raise SystemExit("\n".join(["Accuracy has fallen:", *faults]))


if __name__ == "__main__":
    main()
