"""Repeats the paper's experiments with its cost, on generated images and labelled sets, and draws the figures."""

import argparse
from collections.abc import Sequence
from pathlib import Path

import generated
import graph_cut
import matplotlib.pyplot as plt
import numpy as np
import paper_loops
from labelled import (
    PROGRAM,
    SCRATCH,
    Outcome,
    Prompt,
    jaccard,
    mean_score,
    print_table,
    read_label,
    read_mask,
    read_prompts,
    segment_all,
)
from PIL import Image

GEODESIC_METHODS = {
    "Randers": ["--model=randers"],
    **{f"classical {model}": [f"--model={model}", "--no-convexity"] for model in paper_loops.MODELS},
    **{f"convex {model}": [f"--model={model}"] for model in paper_loops.MODELS},
}
PAPERS_RADIUS = "--radius=9.55"
PROTOCOLS = ["stroke", "landmarks3", "landmarks4", "landmarks5"]


def cut_graph(prompt: Prompt) -> Outcome:
    points = (np.reshape(clicks, (-1, 2)) for clicks in (prompt.boundary, prompt.inside))
    mask = graph_cut.segment(np.asarray(Image.open(prompt.image)), *points)
    file = next(SCRATCH) / "mask.png"
    Image.fromarray(mask).save(file)
    return Outcome(prompt, jaccard(mask, read_label(prompt.label)), {}, file)


def run_methods(prompts: Sequence[Prompt], options: Sequence[str]) -> dict[str, list[Outcome]]:
    geodesics = {
        name: segment_all(prompts, ["--cost=paper", *model, *options]) for name, model in GEODESIC_METHODS.items()
    }
    return {"convex graph cut": [cut_graph(prompt) for prompt in prompts], **geodesics}


def synthetic_shapes(file: Path) -> None:
    results = run_methods(generated.shapes_with_gaps(next(SCRATCH)), [PAPERS_RADIUS])
    shapes = ["ellipse", "polygon"]
    print_table(
        ["Method", *shapes],
        (
            [name, *(mean_score(o for o in found if o.prompt.group == shape) for shape in shapes)]
            for name, found in results.items()
        ),
    )
    figure, panels = plt.subplots(2, len(results), figsize=(14, 4), layout="constrained")
    for column, (name, found) in zip(panels.T, results.items(), strict=True):
        column[0].set_title(name, fontsize=10)
        for panel, outcome in zip(column, (found[0], found[-1]), strict=True):
            panel.imshow(plt.imread(outcome.prompt.image), cmap="gray")
            if outcome.mask:
                panel.contour(read_mask(outcome.mask), [0.5], colors="red", linewidths=1)
            panel.axis("off")
    figure.savefig(file, dpi=80)


def box_plots(file: Path) -> None:
    prompts = generated.noisy_organs(next(SCRATCH), 12)
    results = {**run_methods(prompts, [PAPERS_RADIUS]), "our defaults": segment_all(prompts)}
    scores = {name: [outcome.score for outcome in found] for name, found in results.items()}
    print_table(
        ["Method", "Median under noise and gaps"], ([name, np.median(values)] for name, values in scores.items())
    )
    figure, panel = plt.subplots(figsize=(9, 3.6), layout="constrained")
    panel.boxplot(list(scores.values()), tick_labels=[name.replace(" ", "\n", 1) for name in scores])
    panel.set_ylabel("Jaccard index")
    figure.savefig(file, dpi=80)


def by_annotation(folders: Sequence[Path], images: int) -> None:
    prompts = [p for p in read_prompts(folders) if p.run == 0 and p.protocol in PROTOCOLS]
    chosen: set[Path] = set()
    for group in {prompt.group for prompt in prompts}:
        files = sorted({p.image for p in prompts if p.group == group})
        chosen |= {files[i * len(files) // images] for i in range(images)}
    results = run_methods([p for p in prompts if p.image in chosen], ["--without=refinement"])
    rows = (
        [
            name,
            *(mean_score(o for o in found if o.prompt.protocol == protocol) for protocol in PROTOCOLS),
            sum(o.mask is None for o in found),
        ]
        for name, found in results.items()
    )
    print_table(["Method", *PROTOCOLS, "Failed"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="labelled sets for the table by annotation")
    parser.add_argument("--images", type=int, default=2, help="from each set; the classical models are slow")
    parser.add_argument("--figures", type=Path, default=PROGRAM.parent.parent / "figures")
    arguments = parser.parse_args()
    figures = arguments.figures
    figures.mkdir(parents=True, exist_ok=True)
    print_table(["Turn limit", "Turns"], paper_loops.draw_angular_wall(figures / "angular-wall.png"))
    paper_loops.draw_uniform_cost(figures / "uniform-cost.png")
    synthetic_shapes(figures / "gaps.png")
    box_plots(figures / "noise.png")
    if arguments.folders:
        by_annotation(arguments.folders, arguments.images)
    print(f"\nThe figures are in {figures}")


if __name__ == "__main__":
    main()
