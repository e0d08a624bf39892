# SPDX-License-Identifier: Apache-2.0
import numpy as np
import pytest
from driver import BOUNDARY, SUPPORTED, TOP_BAR
from scenes import ORGAN, oblique_volume, on_rim, reach, read_clicks

CROSS_ROWS = slice(TOP_BAR, TOP_BAR + 255)
CROSS_COLUMNS = (slice(662, 880), slice(882, 1100))


@pytest.fixture
def solid(view):
    viewer = view(oblique_volume(), "organ.nrrd", "--mesh", "organ.stl")
    for place in on_rim(viewer.blob(slice(0, 660)), (0.5, 2.0, 3.7, 5.2)):
        viewer.click(place)
    viewer.wait("4 points", "ready")
    return viewer


def test_a_click_in_each_cross_slice_lands_on_the_same_solid(solid):
    for count, columns in zip((5, 6), CROSS_COLUMNS, strict=True):
        section = solid.panes()[CROSS_ROWS, columns]
        assert np.sum(np.abs(section - SUPPORTED).max(axis=2) < 40) > 100
        y, x = np.nonzero(section.min(axis=2) > 200)
        end = y.min() if count == 5 else y.max()
        solid.click((columns.start + x[y == end].mean(), CROSS_ROWS.start + end))
        solid.wait(f"{count} points", "ready")
    solid.save()
    clicks = read_clicks(solid.folder / "organ-clicks.csv")
    np.testing.assert_allclose(reach(clicks, ORGAN), 1, atol=0.12)
    assert np.abs(clicks[4:, 2] - 7).min() > 3
    assert (solid.folder / "organ.stl").stat().st_size > 1000
    solid.reproduced_mask()


def test_the_chosen_shape_is_in_the_saved_command(solid):
    solid.key("v", "v")
    solid.save()
    assert "--shape stack" in " ".join(solid.command())
    solid.reproduced_mask()


def test_a_dragged_solid_is_saved_as_a_fresh_call_gives_it(solid):
    start = solid.seen(BOUNDARY)
    start = start[start[:, 0] < 660]
    start = start[np.linalg.norm(start - start[0], axis=1) < 15].mean(axis=0)
    before = solid.panes()[CROSS_ROWS, 662:]
    with solid.holding(start):
        for step in range(1, 6):
            solid.move(start - (0, 4 * step))
        solid.until(lambda: not np.array_equal(solid.panes()[CROSS_ROWS, 662:], before), "the solid follow")
    solid.save()
    assert len(read_clicks(solid.folder / "organ-clicks.csv")) == 4
    solid.reproduced_mask()
