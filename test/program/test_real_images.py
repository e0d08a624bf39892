"""Real images from scikit-image, scored against stored outlines.

The outlines are model-labelled: each came from many clicks and was checked on an overlay. The cell (Paul Müller and
others), the retina (Mikael Häggström) and the coffee (Rachel Michetti) are CC0; the coins (Brooklyn Museum) have no
known restrictions.
"""

import json
from pathlib import Path

import numpy as np
import pytest
import skimage
from program_support import jaccard, read, run
from skimage.draw import polygon2mask

BASELINES = json.loads(Path(__file__).with_name("real-baselines.json").read_text())


def gesture(name, outline):
    low, high = outline.min(axis=0), outline.max(axis=0)
    kind, points = {
        "landmarks": ("boundary", outline[1::4]),
        "box": ("box", [low - 0.03 * (high - low), high + 0.03 * (high - low)]),
        "click": ("inside", [outline.mean(axis=0) + 0.08 * (high - low)]),
    }[name]
    return [f"--{kind}={x},{y}" for x, y in points]


@pytest.mark.parametrize(("subject", "name"), [(s, name) for s, entry in BASELINES.items() for name in entry["scores"]])
def test_the_score_is_no_lower_than_its_baseline(subject, name):
    entry = BASELINES[subject]
    outline = np.array(entry["outline"])
    run("segment", Path(skimage.data_dir, entry["image"]), "-o", "m.png", *gesture(name, outline))
    mask = read("m.png")
    assert jaccard(mask, polygon2mask(mask.shape, outline[:, ::-1])) > entry["scores"][name] - 0.01
