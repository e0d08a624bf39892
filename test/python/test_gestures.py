"""Diameters, boxes, readings, and other tools' results."""

import convex_geodesic as cg
import numpy as np
import pytest
from shapes import CENTRE, clicks, dice, ellipse, noisy

BOX = [(22, 20), (77, 59)]
ROUGH = ellipse(centre=(52, 39), radii=(22, 17))


@pytest.mark.parametrize(
    "gesture", [{"boundary": clicks()[::2]}, {"box": BOX}, {"initial": ROUGH}, {"probability": 0.1 + 0.8 * ellipse()}]
)
def test_each_gesture_works_alone_and_in_an_object(image, gesture):
    result = cg.segment(image, **gesture)
    assert dice(result.mask, ellipse()) > 0.97
    assert not result.doubtful
    assert np.array_equal(cg.segment(image, objects=[cg.Object(**gesture)]).mask, result.mask)


def test_alternatives_and_sizes():
    cell = noisy(0.5 * ellipse() + 0.5 * ellipse(radii=(9, 8)))
    first = cg.segment(cell, inside=CENTRE)
    other = first.alternatives[0]
    for choice in ({"alternative": other.alternative}, {"size": other.longest_diameter}):
        found = cg.segment(cell, inside=CENTRE, **choice).measurements.longest_diameter
        assert found == pytest.approx(other.longest_diameter, rel=0.12)
    assert first.measurements.longest_diameter + other.longest_diameter == pytest.approx(70, abs=4)


def test_the_labels_of_a_shared_mask_become_objects():
    left, right = (ellipse(centre=(x, 40), radii=(16, 20)) for x in (25, 80))
    result = cg.segment(noisy(left | right), initial=3 * left + 300 * np.roll(right, 2, 0))
    assert [entry.label for entry in result.objects] == [3, 300]
    assert dice(result.mask == 300, right) > 0.97


def test_doubt_is_printed():
    assert "doubtful" in str(cg.segment(np.zeros((90, 110)), box=BOX))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"box": BOX[:1]}, "two opposite"),
        ({"box": BOX, "size": 0}, "positive"),
        ({"box": BOX, "alternative": 2}, "only one reading"),
        ({"initial": ROUGH[:50]}, "resample"),
        ({"probability": 5.0 * ROUGH}, "from 0 to 1"),
        ({"objects": [cg.Object(initial=ROUGH * 1 + ellipse())]}, "several labels"),
        ({"objects": [cg.Object(initial=ROUGH)], "initial": ROUGH}, "both"),
    ],
)
def test_bad_gestures_are_explained(image, arguments, message):
    with pytest.raises(ValueError, match=message):
        cg.segment(image, **arguments)
