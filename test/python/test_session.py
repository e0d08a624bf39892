"""A session gives what a fresh call gives, whatever came before."""

import multiprocessing
from concurrent.futures import ThreadPoolExecutor

import convex_geodesic as cg
import numpy as np
import pytest
import SimpleITK as sitk
from shapes import clicks, ellipse, noisy


def moved(shift):
    return np.add(clicks(), [(shift, 0), (0, 0), (0, 0), (0, 0)])


def test_each_edit_gives_a_fresh_calls_result(image, tmp_path):
    sitk.WriteImage(sitk.GetImageFromArray(image), tmp_path / "a.png")
    session = cg.Session(tmp_path / "a.png", spacing=0.5)
    (tmp_path / "a.png").unlink()
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda shift: session.segment(moved(shift)), [0, 2, -3, 0]))
    for result, shift in zip(results, [0, 2, -3, 0], strict=True):
        assert np.array_equal(result.contour, cg.segment(image, moved(shift), spacing=0.5).contour)
    assert not np.array_equal(results[0].contour, results[2].contour)


def test_an_unchanged_solid_is_not_computed_again():
    session = cg.Session(noisy(ellipse((30, 90, 110), (50, 40, 15), (26, 18, 11))))
    first, second = [], []
    volumes = [session.segment(clicks((50, 40, 15)), progress=steps.append).volume for steps in (first, second)]
    assert volumes[0] == volumes[1]
    assert len(first) > 5 and set(second) == {1}


def test_misuse_is_named_and_leaves_it_usable(image):
    session = cg.Session(image)
    with pytest.raises(ValueError, match="give them to Session"):
        session.segment(clicks(), spacing=2)
    with pytest.raises(ValueError, match="already segmenting"):
        session.segment(clicks(), progress=lambda _: session.segment(moved(1)))
    assert np.array_equal(session.segment(clicks()).contour, cg.segment(image, clicks()).contour)


def test_a_child_forked_just_after_a_call_has_threads_of_its_own(image):
    expected = cg.segment(image, clicks(), threads=3).contour
    with multiprocessing.get_context("fork").Pool(1) as pool:
        result = pool.apply_async(cg.segment, (image, clicks()), {"threads": 3}).get(120)
    assert np.array_equal(result.contour, expected)


def test_a_preview_says_what_it_is_and_leaves_the_next_result_alone(image):
    session = cg.Session(image)
    first = session.preview(clicks())
    assert np.array_equal(first.contour, cg.segment(image, clicks()).contour) and not first.warnings
    preview, fresh = session.preview(moved(3)), cg.segment(image, moved(3))
    assert "rough preview" in preview.warnings[0]
    assert not np.array_equal(preview.contour, first.contour)
    assert (preview.mask != fresh.mask).sum() < 0.05 * fresh.mask.sum()
    assert np.array_equal(session.segment(moved(3)).contour, fresh.contour)
