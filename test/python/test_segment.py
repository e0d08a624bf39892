import convex_geodesic as cg
import numpy as np
import pytest
from shapes import CENTRE, clicks, dice, ellipse, noisy


@pytest.mark.parametrize("model", ["elastica", "reeds-shepp", "dubins"])
def test_each_model_finds_an_ellipse_with_a_convex_contour(image, model):
    result = cg.segment(image, clicks(), model=model)
    assert result.mask.dtype == np.uint8
    assert dice(result.mask, ellipse()) > 0.97
    edges = np.roll(result.contour, -1, axis=0) - result.contour
    following = np.roll(edges, -1, axis=0)
    assert (edges[:, 0] * following[:, 1] - edges[:, 1] * following[:, 0] > -1e-9).all()


@pytest.mark.parametrize("option", [{"convex": False}, {"cost": "paper"}, {"radius": 2}, {"tolerance": 6}])
def test_options_reach_the_method(option):
    image = noisy(0.1 * ellipse())
    result = cg.segment(image, clicks(), **option)
    assert dice(result.mask, ellipse()) > 0.8
    assert not np.array_equal(result.contour, cg.segment(image, clicks()).contour)


def test_iterations_are_limited(image):
    assert cg.segment(image, inside=CENTRE, iterations=1).sections[0].iterations == 1


def test_measurements_are_in_pixels_without_a_spacing(image):
    result = cg.segment(image, inside=[CENTRE])
    assert (result.units, result.volume, result.warnings) == ("pixels", None, ())
    assert result.measurements.area == pytest.approx(np.pi * 26 * 18, rel=0.03)
    assert result.measurements.longest_diameter == pytest.approx(52, abs=1.5)
    assert result.measurements.ellipse_minor_axis == pytest.approx(36, abs=1.5)
    assert result.confidence.shape == (len(result.contour),)
    assert result.support > 0.9


def test_spacing_is_x_first_and_leaves_the_contour_in_indices(image):
    result = cg.segment(image, clicks(), spacing=(0.5, 2))
    assert result.units == "mm"
    assert result.measurements.longest_diameter == pytest.approx(72, rel=0.04)
    assert result.measurements.shortest_diameter == pytest.approx(26, rel=0.04)
    assert result.contour.min(axis=0) == pytest.approx((24, 22), abs=1)


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


def field_of_records(array):
    records = np.zeros(array.shape, [("flag", "u1"), ("value", "f4")])
    records["value"] = array
    return records["value"]


LAYOUTS = {
    "fortran": np.asfortranarray,
    "strided": lambda a: a.repeat(2, 0).repeat(3, 1)[::2, ::3],
    "reversed": lambda a: a[::-1, ::-1].copy()[::-1, ::-1],
    "read-only": read_only,
    "big-endian": lambda a: a.astype(">i2"),
    "records": field_of_records,
    "lists": np.ndarray.tolist,
    **{name: lambda a, name=name: a.astype(name) for name in ("u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", "f8")},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout_and_pixel_type_do_not_matter(image, layout):
    assert np.array_equal(cg.segment(LAYOUTS[layout](image), clicks()).mask, cg.segment(image, clicks()).mask)


@pytest.mark.parametrize(
    "convert",
    [
        tuple,
        lambda points: [list(p) for p in points],
        lambda points: [(np.int16(x), np.uint64(y)) for x, y in points],
        lambda points: np.array(points, np.float32),
        lambda points: np.array(points, order="F"),
    ],
)
def test_the_type_of_the_points_does_not_matter(image, convert):
    assert np.array_equal(cg.segment(image, convert(clicks())).mask, cg.segment(image, clicks()).mask)


def test_channels_may_lie_on_any_axis_and_alpha_is_ignored(image):
    rgb = np.dstack([np.full_like(image, 90), image, 255 - image])
    expected = cg.segment(rgb, clicks())
    assert dice(expected.mask, ellipse()) > 0.97
    alpha = np.random.default_rng(1).integers(0, 255, image.shape, np.uint8)
    assert np.array_equal(cg.segment(np.dstack([rgb, alpha]), clicks()).contour, expected.contour)
    assert np.array_equal(cg.segment(rgb.transpose(2, 0, 1).copy(), clicks(), channel_axis=0).contour, expected.contour)


def test_a_thin_volume_is_not_colour_when_told(image):
    slab = np.dstack([image] * 3)
    result = cg.segment(slab, [(1, x, y) for x, y in clicks()], channel_axis=None, slices=(0, 2))
    assert dice(result.mask, np.dstack([ellipse()] * 3)) > 0.97


def test_an_outside_point_stays_outside(image):
    mask = cg.segment(image, inside=[CENTRE], outside=[(70, 40)]).mask
    assert (mask[40, 50], mask[40, 70]) == (1, 0)


def test_every_form_of_scribbles_gives_the_same_mask(image):
    labels = np.zeros(image.shape, int)
    labels[40, 38:62] = labels[33:47, 50] = 1
    assert np.array_equal(cg.segment(image, scribbles=labels * 255).mask, cg.segment(image, scribbles=labels > 0).mask)
    labels[10, 20:80] = 2
    painted = np.dstack([image] * 3)
    painted[labels == 1], painted[labels == 2] = (0, 0, 255), (255, 0, 0)
    mask = cg.segment(image, scribbles=labels).mask
    assert dice(mask, ellipse()) > 0.95
    assert np.array_equal(cg.segment(image, scribbles=painted).mask, mask)
    assert np.array_equal(cg.segment(image, scribbles=np.asfortranarray(labels)).mask, mask)


def test_touching_objects_get_one_label_each():
    centres = [(30, 30), (59, 30), (60, 70)]
    discs = [ellipse(centre=centre, radii=(15, 15)) for centre in centres]
    objects = [
        cg.Object(boundary=clicks(centre, (15, 15)), label=label, name=name)
        for centre, label, name in zip(centres, (None, 1, 300), "abc", strict=True)
    ]
    result = cg.segment(noisy(np.any(discs, axis=0)), objects=objects)
    assert [(entry.label, entry.name) for entry in result.objects] == [(2, "a"), (1, "b"), (300, "c")]
    assert result.mask.dtype == np.uint16
    for entry, disc in zip(result.objects, discs, strict=True):
        assert dice(result.mask == entry.label, disc) > 0.95


def test_a_constant_image_warns():
    assert any("support" in warning for warning in cg.segment(np.zeros((90, 110)), clicks()).warnings)


def test_threads_and_device_do_not_change_the_result(image):
    assert np.array_equal(
        cg.segment(image, clicks(), threads=1).contour, cg.segment(image, clicks(), threads=3).contour
    )
    assert dice(cg.segment(image, clicks(), device="auto").mask, ellipse()) > 0.97


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"inside": None}, ValueError, "no boundary or inside points"),
        ({"inside": [(612, 40)]}, ValueError, r"\(612, 40\).*outside the 110 x 90 image"),
        ({"inside": [(np.nan, 40)]}, ValueError, "nan"),
        ({"inside": [(1, 2), (3,)]}, ValueError, "different lengths"),
        ({"inside": "50,40"}, TypeError, "inside is of type str"),
        ({"inside": [(5,)]}, ValueError, "needs X,Y"),
        ({"model": "snake"}, ValueError, "choose elastica, reeds-shepp, dubins or randers"),
        ({"model": 3}, TypeError, "model is 3"),
        ({"space": "world"}, ValueError, "choose index, lps or ras"),
        ({"device": "gpu"}, ValueError, "choose cpu, cuda or auto"),
        ({"axis": 0}, ValueError, "axis is 0"),
        ({"radius": -1}, ValueError, "curvature radius is -1"),
        ({"radius": "big"}, TypeError, "radius is 'big'"),
        ({"threads": 0}, ValueError, "threads is 0"),
        ({"iterations": 2**40}, ValueError, "iterations"),
        ({"progress": True}, TypeError, "progress"),
        ({"spacing": (1, 0)}, ValueError, "spacing"),
        ({"slices": (1, 2, 3)}, ValueError, "first, last"),
        ({"channel_axis": 2}, ValueError, "channel_axis is 2"),
        ({"scribbles": np.ones((9, 9))}, ValueError, r"size \(9, 9\).*size \(110, 90\)"),
        ({"scribbles": noisy(ellipse())}, ValueError, "label 1 inside"),
        ({"objects": [cg.Object()]}, ValueError, "both objects and loose"),
        ({"inside": None, "objects": [[CENTRE]]}, TypeError, "Object"),
        ({"image": None}, TypeError, "NoneType"),
        ({"image": np.zeros((90, 110), complex)}, TypeError, "complex"),
        ({"image": np.zeros(9)}, ValueError, r"shape \(9,\)"),
        ({"image": np.zeros((0, 9))}, ValueError, r"shape \(0, 9\)"),
        ({"image": np.zeros((3, 90, 110))}, ValueError, "channel_axis"),
        ({"image": "absent.png"}, FileNotFoundError, "absent.png"),
    ],
)
def test_errors_name_the_cause(image, arguments, error, cause):
    with pytest.raises(error, match=cause):
        cg.segment(**{"image": image, "inside": [CENTRE]} | arguments)
