# SPDX-License-Identifier: Apache-2.0
import numpy as np
import SimpleITK as sitk
from driver import BOUNDARY, BRIDGED, SUPPORTED
from scenes import CELL, ORGAN, cells, dice, image_of, oblique_volume, on_rim, reach, read_clicks, truth

SLICE_PANE = slice(0, 660)
SURFACE_PANE = slice(660, None)


def surface(viewer):
    """The shaded green pixels beside the slice."""
    red, green, _ = np.moveaxis(viewer.panes()[:, SURFACE_PANE], 2, 0)
    return (green > 60) & (red < 15)


def slices_of(mask):
    return list(np.flatnonzero(sitk.GetArrayFromImage(mask).any(axis=(1, 2))))


def test_clicks_land_right_after_zoom_pan_and_resize(view):
    viewer = view(cells(CELL), "cell.png")
    centre, radii = viewer.blob()
    viewer.click(centre, button=4)
    viewer.until(lambda: np.allclose(viewer.blob()[1], 1.25 * radii, atol=2), "the zoom")
    np.testing.assert_allclose(viewer.blob()[0], centre, atol=2)
    viewer.drag((400, 400), (460, 430), button=2)
    np.testing.assert_allclose(viewer.blob()[0] - centre, (60, 30), atol=2)
    viewer.xdotool("windowsize", "--sync", viewer.window.id, 700, 560)
    viewer.key("m")
    viewer.wait("reeds-shepp")
    assert viewer.blob()[1][0] < radii[0]
    for place in on_rim(viewer.blob(), (0.5, 2.0, 4.2)):
        viewer.click(place)
    viewer.wait("3 points")
    viewer.save()
    np.testing.assert_allclose(reach(read_clicks(viewer.folder / "cell-clicks.csv"), CELL), 1, atol=0.04)


def test_window_and_level_help_and_reset(view):
    viewer = view(cells(CELL), "cell.png")
    first = viewer.panes()
    x, y = viewer.blob()[0].astype(int)
    viewer.drag((400, 500), (400, 350), button=3)
    assert viewer.panes()[y, x, 0] < first[y, x, 0] - 100
    viewer.key("r")
    viewer.until(lambda: np.array_equal(viewer.panes(), first), "the first picture")
    viewer.key("h")
    viewer.until(lambda: 2000 < np.sum(viewer.panes().min(axis=2) > 128) < 30000, "text in place of the cell")
    viewer.key("Escape")
    viewer.until(lambda: np.array_equal(viewer.panes(), first), "the first picture")


def test_a_colour_image_is_shown_in_colour(view):
    grey = cells(CELL)
    viewer = view(sitk.Compose(grey, grey * 0 + 40, grey * 0 + 40), "red.png")
    red, green, _ = np.moveaxis(viewer.panes(), 2, 0)
    assert np.sum((red > 200) & (green < 60)) > 50000


def test_an_oblique_volume_is_followed_and_shown_as_a_surface(view):
    image = oblique_volume()
    viewer = view(image, "organ.nrrd", "--contour", "organ.csv", "--space", "lps")
    viewer.wait("slice z = 7", "propagating")
    assert not surface(viewer).any()
    blob = viewer.blob(SLICE_PANE)
    np.testing.assert_allclose(blob[1][0] / blob[1][1], 20 * 0.8 / (14 * 1.1), rtol=0.05)
    for place in on_rim(blob, (0.5, 2.0, 3.7, 5.2)):
        viewer.click(place)
    viewer.wait("4 points", "ready")
    before = surface(viewer)
    assert before.sum() > 10000
    viewer.move((850, 400))
    viewer.xdotool("mousedown", 1)
    viewer.move((900, 250))
    viewer.until(lambda: np.sum(surface(viewer) != before) > 1000, "the surface turn")
    viewer.xdotool("mouseup", 1)

    viewer.click(blob[0], button=4)
    viewer.key("Up")
    viewer.wait("slice z = 9")
    assert np.sum(viewer.seen(SUPPORTED)[:, 0] < SLICE_PANE.stop) > 500
    assert np.sum(viewer.seen(BOUNDARY)[:, 0] < SLICE_PANE.stop) == 0

    viewer.save()
    mask = viewer.reproduced_mask()
    assert dice(sitk.GetArrayFromImage(mask) == 1, truth((15, 64, 80), ORGAN)) > 0.93
    np.testing.assert_allclose(mask.GetDirection(), image.GetDirection(), atol=1e-5)
    np.testing.assert_allclose(mask.GetOrigin(), image.GetOrigin(), atol=1e-4)
    points = np.loadtxt(viewer.folder / "organ.csv", delimiter=",", skiprows=1)
    indices = [image.TransformPhysicalPointToContinuousIndex(point) for point in points]
    assert np.median(np.abs(reach(indices, ORGAN) - 1)) < 0.03

    viewer.key("p")
    viewer.wait("kept to 7:7")
    viewer.key("bracketright")
    viewer.save()
    assert viewer.command()[-2:] == ["--slices", "7:9"]
    assert slices_of(viewer.reproduced_mask()) == [7, 8, 9]


def test_one_click_across_another_axis(view):
    viewer = view(oblique_volume(), "organ.nrrd")
    viewer.move(viewer.blob(SLICE_PANE)[0])
    viewer.key("a", "i")
    viewer.wait("slice y = 28", "adding inside")
    viewer.click(viewer.blob(SLICE_PANE)[0])
    viewer.wait("1 point", "ready")
    viewer.save()
    assert viewer.command()[-2:] == ["--axis", "y"]
    assert dice(sitk.GetArrayFromImage(viewer.reproduced_mask()) == 1, truth((15, 64, 80), ORGAN)) > 0.85
    viewer.key("a")
    viewer.wait("slice x = 36")
    assert np.sum(viewer.seen(SUPPORTED)[:, 0] < SLICE_PANE.stop) > 500


def test_every_frame_of_a_time_series_is_segmented(view):
    frames = [image_of(truth((3, 64, 80), ((36, 28, 1), (radius, 14, 9)))) for radius in (18, 20)]
    viewer = view(sitk.JoinSeries(frames), "beat.nii.gz")
    viewer.key("Right", "i")
    viewer.wait("frame 1", "adding inside")
    viewer.click(viewer.blob(SLICE_PANE)[0])
    viewer.wait("1 point")
    viewer.save()
    assert list(read_clicks(viewer.folder / "beat-clicks.csv")[0, 2:]) == [1, 1]
    early, late = sitk.GetArrayFromImage(viewer.reproduced_mask()).sum(axis=(1, 2, 3))
    np.testing.assert_allclose(early / late, 18 / 20, atol=0.04)


def test_a_point_in_another_slice_corrects_the_volume(view):
    viewer = view(oblique_volume(), "organ.nrrd", "--inside", "36,28,7", "--slices", "6:7")
    viewer.key("Up")
    viewer.wait("slice z = 8", "ready")
    blob = viewer.blob(SLICE_PANE)

    def farthest():
        points = np.concatenate([viewer.seen(SUPPORTED), viewer.seen(BRIDGED)])
        return reach(points[points[:, 0] < SLICE_PANE.stop], blob).max(initial=0)

    assert farthest() == 0
    with viewer.holding(*on_rim(blob, [0])):
        viewer.move(*on_rim(blob, [0], 1.3))
        viewer.until(lambda: farthest() > 1.2, "the contour follow")
    viewer.save()
    assert viewer.command()[-4:] == ["--axis", "z", "--slices", "6:8"], "both points are in the plane y = 28"
    areas = sitk.GetArrayFromImage(viewer.reproduced_mask()).sum(axis=(1, 2))
    assert areas[8] > 1.03 * areas[6]
