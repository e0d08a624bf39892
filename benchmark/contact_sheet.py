"""A picture of many results, to see how they fail."""

from collections.abc import Sequence
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from labelled import Outcome, read_label, read_mask


def write_contact_sheet(outcomes: Sequence[Outcome], path: Path, columns: int = 5) -> None:
    """Draws the label in green, the result in red and the clicks in yellow."""
    rows = -(-len(outcomes) // columns)
    figure, panels = plt.subplots(
        rows, columns, figsize=(2.6 * columns, 2.8 * rows), layout="constrained", squeeze=False
    )
    for panel in panels.flat:
        panel.axis("off")
    for panel, outcome in zip(panels.flat, outcomes, strict=False):
        prompt = outcome.prompt
        label = read_label(prompt.label)
        panel.imshow(plt.imread(prompt.image), cmap="gray")
        panel.contour(label, [0.5], colors="lime", linewidths=0.8)
        if outcome.mask:
            panel.contour(read_mask(outcome.mask), [0.5], colors="red", linewidths=0.8)
        panel.plot(*np.transpose(prompt.boundary + prompt.inside + prompt.box), ".", color="yellow")
        y, x = np.nonzero(label)
        reach = 0.9 * max(np.ptp(x), np.ptp(y))
        panel.set(xlim=(x.mean() - reach, x.mean() + reach), ylim=(y.mean() + reach, y.mean() - reach))
        panel.set_title(f"{outcome.score:.2f} {prompt.protocol}\n{prompt.group}/{prompt.image.stem[:18]}", fontsize=8)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=100)
