"""Measures what each addition to the paper's method gains, by leaving it out. Uses each image's first run."""

import argparse
from pathlib import Path

from labelled import mean_score, print_table, read_prompts, segment_all

ADDITIONS = ["profile", "landmarks", "sectors", "expected-shape", "completion", "size-neutral", "stretch", "refinement"]
PROTOCOLS = ["landmarks4", "centre_and_edge", "one_click", "box"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    prompts = [p for p in read_prompts(parser.parse_args().folders) if p.run == 0 and p.protocol in PROTOCOLS]

    def row(options: list[str]) -> list[object]:
        outcomes = segment_all(prompts, options)
        scores = (mean_score(o for o in outcomes if o.prompt.protocol == protocol) for protocol in PROTOCOLS)
        return [" ".join(options) or "defaults", *(f"{score:.4f}" for score in scores)]

    variants = [[], *(["--without", name] for name in ADDITIONS), ["--cost", "paper", "--without", "refinement"]]
    print_table(["Options", *PROTOCOLS], map(row, variants))


if __name__ == "__main__":
    main()
