# SPDX-License-Identifier: Apache-2.0
import numpy as np
import pytest
import SimpleITK as sitk
from scenes import CELL, ORGAN, cells, dice, image_of, oblique_volume, on_rim, read_clicks, truth


def saved_mask(viewer):
    viewer.save()
    return sitk.GetArrayFromImage(viewer.reproduced_mask()) > 0


@pytest.mark.parametrize(("key", "kind"), [("d", "diameter"), ("e", "box")])
def test_a_diameter_or_a_box_is_dragged_and_removed_whole(view, key, kind):
    viewer = view(cells(CELL), "cell.png")
    ends = on_rim(viewer.blob(), (0, np.pi)) if key == "d" else on_rim(viewer.blob(), (np.pi / 4, 5 * np.pi / 4), 1.5)
    viewer.key(key)
    viewer.drag(*ends)
    viewer.wait("2 points", f"adding {kind}", "ready")
    assert dice(saved_mask(viewer), truth((120, 170), CELL)) > 0.97
    assert len(read_clicks(viewer.folder / "cell-clicks.csv", kind)) == 2
    viewer.click(ends[0], button=3)
    viewer.wait("0 points")


def test_a_second_drag_across_the_slices_gives_a_box_its_depth(view):
    viewer = view(oblique_volume(), "organ.nrrd")
    viewer.key("e")
    for turn in (True, False):
        viewer.drag(*on_rim(viewer.blob(slice(0, 660)), (np.pi / 4, 5 * np.pi / 4), 1.5))
        viewer.wait("2 points", "ready")
        if turn:
            viewer.move(viewer.blob(slice(0, 660))[0])
            viewer.key("a")
            viewer.until(lambda: "slice z" not in viewer.title(), "another axis")
    assert dice(saved_mask(viewer), truth((15, 64, 80), ORGAN)) > 0.93
    assert np.ptp(read_clicks(viewer.folder / "organ-clicks.csv", "box"), axis=0).min() > 8


def test_space_steps_through_the_readings(view):
    cell, nucleus = (truth((120, 170), shape) for shape in (CELL, (CELL[0], (12, 10))))
    viewer = view(image_of(0.5 * cell + 0.5 * nucleus), "cell.png", "--inside=58,50")
    viewer.wait("1 point", "ready")
    masks = [saved_mask(viewer)]
    viewer.key("space")
    viewer.wait("reading 2", "ready")
    masks.append(saved_mask(viewer))
    assert min(map(dice, sorted(masks, key=np.sum), (nucleus, cell))) > 0.95


def test_a_rough_mask_is_saved_without_a_click(view, tmp_path):
    sitk.WriteImage(sitk.GetImageFromArray(np.uint8(truth((120, 170), (CELL[0], (30, 22))))), tmp_path / "rough.png")
    viewer = view(cells(CELL), "cell.png", "--initial", "rough.png")
    viewer.wait("0 points", "ready")
    assert dice(saved_mask(viewer), truth((120, 170), CELL)) > 0.97
