"""Intervals, and a lesion from one visit to the next."""

import itk
import numpy as np
import pytest
from test_filters import image_of

Z, Y, X = np.mgrid[:40, :48, :56]
CLICKS = [(38, 24, 20), (28, 34, 20), (18, 24, 20), (28, 14, 20)]


def ball(radius, x=28):
    return (X - x) ** 2 + (Y - 24) ** 2 + (Z - 20) ** 2 < radius**2


@pytest.fixture
def first():
    first = itk.ConvexActiveContourImageFilter.New(image_of(ball(10)))
    first.SetBoundaryPoints(CLICKS)
    first.Update()
    return first


def test_a_size_has_an_interval_and_a_next_click(first):
    low, high = first.GetVolumeInterval()
    assert low < ball(10).sum() < high
    assert first.GetAreaInterval()[0] < first.GetArea() < first.GetAreaInterval()[1]
    assert np.linalg.norm(np.subtract(list(first.GetNextClick()), (28, 24, 20))) == pytest.approx(10, abs=1)
    assert first.GetSolidity() == pytest.approx(1) and not first.GetAnyDoubtful()


def test_a_lesion_is_followed(first):
    later = image_of(ball(12, x=25))
    later.SetOrigin((100, -50, 7))
    follow = itk.ConvexFollowUpImageFilter[type(later), type(first.GetOutput())].New()
    follow.SetEarlierImage(first.GetInput())
    follow.SetEarlierMask(first.GetOutput())
    follow.SetLaterImage(later)
    follow.SetDays(90)
    follow.Update()
    low, high = follow.GetVolumeRatioInterval()
    assert low < 1.2**3 < high
    assert follow.GetDoublingDays() == pytest.approx(90 / np.log2(follow.GetVolumeRatio()))
    assert (itk.array_from_image(follow.GetOutput()) != ball(12, x=25)).sum() < 0.08 * ball(12).sum()
