"""Counts the clicks to Jaccard 0.90, starting from one inside, when each new one goes to the largest error."""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
from labelled import Outcome, Prompt, print_table, read_label, read_mask, read_prompts, segment_all
from scipy import ndimage

TARGET = 0.9
MOST_CLICKS = 10


def corrected(outcome: Outcome) -> Prompt:
    """Adds a click on the true outline, where that is farthest from the result's or nearest to its worst excess."""
    assert outcome.mask
    label, mask = read_label(outcome.prompt.label), read_mask(outcome.mask)
    y, x = np.nonzero(label | mask)
    top, left = max(0, y.min() - 2), max(0, x.min() - 2)
    label, mask = (array[top : y.max() + 3, left : x.max() + 3] for array in (label, mask))
    rim = label & ~ndimage.binary_erosion(label)
    to_rim, nearest = ndimage.distance_transform_edt(~rim, return_indices=True)
    error = np.where(mask, to_rim * ~label, ndimage.distance_transform_edt(~mask) * label)
    row, column = nearest[(slice(None), *np.unravel_index(np.argmax(error), error.shape))]
    return replace(outcome.prompt, boundary=(*outcome.prompt.boundary, (float(column + left), float(row + top))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    pending = [p for p in read_prompts(parser.parse_args().folders) if p.protocol == "one_click" and p.run == 0]
    needed = {(p.group, p.image): MOST_CLICKS + 1 for p in pending}
    for clicks in range(1, MOST_CLICKS + 1):
        outcomes = segment_all(pending) if pending else []
        needed |= {(o.prompt.group, o.prompt.image): clicks for o in outcomes if o.score >= TARGET}
        pending = [corrected(o) for o in outcomes if o.mask and o.score < TARGET]

    def row(name: str) -> list[object]:
        counts = np.array([count for (group, _), count in needed.items() if name in (group, "all")])
        shares = (f"{np.mean(counts <= most):.0%}" for most in (1, 3, 5, MOST_CLICKS))
        return [name, f"{np.minimum(counts, MOST_CLICKS).mean():.1f}", *shares]

    header = ["Set", f"Mean clicks, capped at {MOST_CLICKS}", "Done in 1", "in 3", "in 5", f"in {MOST_CLICKS}"]
    print_table(header, map(row, [*dict.fromkeys(group for group, _ in needed), "all"]))


if __name__ == "__main__":
    main()
