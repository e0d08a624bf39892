# SPDX-License-Identifier: Apache-2.0
import numpy as np
import SimpleITK as sitk
from driver import BOUNDARY, BRIDGED, ERROR_TEXT, INSIDE, OUTSIDE, SUPPORTED
from scenes import CELL, NEIGHBOUR, cells, dice, image_of, on_rim, reach, read_clicks, truth


def contour(viewer):
    return np.concatenate([viewer.seen(SUPPORTED), viewer.seen(BRIDGED)])


def test_clicks_give_a_contour_that_segment_gives_again(clicked):
    viewer, blob = clicked
    assert np.abs(reach(viewer.seen(SUPPORTED), blob) - 1).max() < 0.08
    assert len(viewer.seen(SUPPORTED)) > 1000
    viewer.save()
    assert viewer.command()[2:] == ["cell.png", "--points", "cell-clicks.csv", "-o", "cell-mask.nii.gz"]
    mask = sitk.GetArrayFromImage(viewer.reproduced_mask())
    assert dice(mask == 1, truth(mask.shape, CELL)) > 0.97
    np.testing.assert_allclose(reach(read_clicks(viewer.folder / "cell-clicks.csv"), CELL), 1, atol=0.04)
    saved = np.loadtxt(viewer.folder / "cell-contour.csv", delimiter=",", skiprows=1)
    np.testing.assert_allclose(reach(saved, CELL), 1, atol=0.06)
    viewer.key("q")
    assert viewer.exit_status() == 0
    assert len(viewer.output().splitlines()) == 2, "VTK has complained"


def test_the_contour_follows_a_drag_that_one_undo_takes_back(clicked):
    viewer, blob = clicked
    before = viewer.panes()
    with viewer.holding(*on_rim(blob, [0.5])):
        for scale in (1.15, 1.35):
            viewer.move(*on_rim(blob, [0.5], scale))
            viewer.until(lambda s=scale: (reach(contour(viewer), blob) > s - 0.08).any(), "the contour follow")
    viewer.wait("4 points", "ready")
    after = viewer.panes()
    viewer.key("ctrl+z")
    viewer.until(lambda: np.array_equal(viewer.panes(), before), "the picture from before the drag")
    viewer.key("y")
    viewer.until(lambda: np.array_equal(viewer.panes(), after), "the picture from after the drag")


def test_points_are_deleted_by_mouse_and_by_key(clicked):
    viewer, blob = clicked
    first, second = on_rim(blob, (0.5, 2.0))
    viewer.click(first, button=3)
    viewer.wait("3 points", "ready")
    assert np.linalg.norm(viewer.seen(BOUNDARY) - first, axis=1).min() > 50
    viewer.move(second)
    viewer.key("Delete")
    viewer.wait("2 points", "ready")
    assert len(contour(viewer)) == 0
    viewer.key("z", "z")
    viewer.wait("4 points", "ready")
    assert len(contour(viewer)) > 1000


def test_an_impossible_click_keeps_the_last_good_contour(clicked):
    viewer, blob = clicked
    good = viewer.seen(SUPPORTED)
    assert not viewer.says_in(ERROR_TEXT)
    viewer.key("o")
    viewer.click(blob[0])
    viewer.until(lambda: "no contour: outside point" in viewer.title(), "the error")
    assert viewer.says_in(ERROR_TEXT)
    np.testing.assert_array_equal(viewer.seen(SUPPORTED), good)

    viewer.save()
    viewer.reproduced_mask()
    assert len(read_clicks(viewer.folder / "cell-clicks.csv")) == 4
    assert len(read_clicks(viewer.folder / "cell-clicks.unfinished-1.csv")) == 5
    viewer.key("z")
    viewer.wait("4 points", "ready")
    assert not viewer.says_in(ERROR_TEXT)


def test_scribbles_are_painted_honoured_and_erased_whole(view):
    viewer = view(cells(CELL), "cell.png")
    blob = centre, radii = viewer.blob()
    viewer.key("i")
    viewer.drag(*on_rim(blob, (0, np.pi), 0.3))
    viewer.key("o")
    cut = centre + radii * (0.7, 0)
    viewer.drag(cut - (0, 100), cut + np.array((0, 100)))
    viewer.wait("ready")
    assert np.ptp(viewer.seen(INSIDE)[:, 0]) > 0.55 * radii[0]
    viewer.save()
    mask = sitk.GetArrayFromImage(viewer.reproduced_mask())
    inside, outside = (read_clicks(viewer.folder / "cell-clicks.csv", k).astype(int) for k in ("inside", "outside"))
    assert len(inside) > 15
    assert len(outside) > 30
    assert mask[inside[:, 1], inside[:, 0]].all()
    assert not mask[outside[:, 1], outside[:, 0]].any()

    viewer.click(cut, button=3)
    viewer.wait(f"{len(inside)} points", "ready")
    assert len(viewer.seen(OUTSIDE)) == 0


def test_a_bridged_gap_is_marked(view):
    bright = truth((120, 170), CELL)
    bright[36:65, 58:] = True
    clicks = [f"--boundary={x:.1f},{y:.1f}" for x, y in on_rim(np.array(CELL), (0.9, 2.4, 3.9, 5.4))]
    viewer = view(image_of(bright), "gap.png", *clicks)
    viewer.wait("gap", "4 points", "ready")
    bridged, supported = viewer.seen(BRIDGED), viewer.seen(SUPPORTED)
    assert len(bridged) > 100
    assert bridged[:, 0].min() > supported[:, 0].mean()


def test_a_key_lets_the_contour_follow_a_click_in_a_dent(clicked):
    viewer, (centre, radii) = clicked
    viewer.key("t")
    viewer.wait("elastica, with dents", "ready")
    viewer.click(centre + 0.45 * radii * (np.cos(1.2), np.sin(1.2)))
    viewer.until(lambda: reach(contour(viewer), (centre, radii)).min() < 0.55, "the dent")
    viewer.save()
    assert "--dents" in viewer.command()
    assert viewer.reproduced_mask()


def test_several_objects_with_another_model(view):
    viewer = view(cells(CELL, NEIGHBOUR), "two cells.png", "--iterations", "4", "--without", "stretch")
    left, right = viewer.blob(slice(0, 550)), viewer.blob(slice(550, None))
    viewer.key("2", "i")
    viewer.click(right[0])
    viewer.key("n")
    viewer.click(left[0])
    viewer.key("m", "Tab")
    viewer.wait("2 points", "object 2", "reeds-shepp", "ready")
    viewer.save()
    assert " ".join(viewer.command()).endswith("--model reeds-shepp --without stretch --iterations 4")
    mask = sitk.GetArrayFromImage(viewer.reproduced_mask())
    assert dice(mask == 1, truth(mask.shape, CELL)) > 0.95
    assert dice(mask == 2, truth(mask.shape, NEIGHBOUR)) > 0.95
    viewer.key("x")
    viewer.wait("1 point", "ready")
    assert contour(viewer)[:, 0].max() < 550
