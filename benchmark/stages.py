"""Scores the stages, chained by hand, beside the active contour filter. Uses each image's first run."""

import argparse
import json
import subprocess
from pathlib import Path

import numpy as np
from labelled import (
    PROGRAM,
    SCRATCH,
    Outcome,
    jaccard,
    mean_score,
    print_table,
    read_label,
    read_mask,
    read_prompts,
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    prompts = [p for p in read_prompts(parser.parse_args().folders) if p.run == 0]

    def row(protocol: str) -> list[object]:
        chosen, folder = [p for p in prompts if p.protocol == protocol], next(SCRATCH)
        jobs = [
            {
                "image": str(p.image),
                "in_pixels": True,
                "mask": str(folder / f"{i}-{by}.png"),
                "stages": by == "stages",
                "objects": [{"boundary": p.boundary, "inside": p.inside, "box": p.box}],
            }
            for i, p in enumerate(chosen)
            for by in ("filter", "stages")
        ]
        (folder / "jobs.json").write_text(json.dumps(jobs))
        subprocess.run([PROGRAM.with_name("RunFilters"), folder / "jobs.json"], check=True, stdout=subprocess.DEVNULL)
        masks = [[read_mask(folder / f"{i}-{by}.png") for i in range(len(chosen))] for by in ("filter", "stages")]
        scores = [
            mean_score(
                Outcome(p, jaccard(mask, read_label(p.label)), {}, None) for p, mask in zip(chosen, found, strict=True)
            )
            for found in masks
        ]
        return [protocol, *(f"{score:.4f}" for score in scores), f"{sum(map(np.array_equal, *masks))} of {len(chosen)}"]

    print_table(["Protocol", "Filter", "Stages", "Equal masks"], map(row, dict.fromkeys(p.protocol for p in prompts)))


if __name__ == "__main__":
    main()
