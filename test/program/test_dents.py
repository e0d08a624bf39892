"""`--dents` in the program: whom it holds for, and that every output has the dent."""

import numpy as np
import pytest
from program_support import read, report, run, write


def bitten(shape, centre):
    """A disc or a ball of radius 14 with a bite out of it."""
    z, y, x = np.indices(shape) - np.reshape(centre, (3, 1, 1, 1))
    return (x**2 + y**2 + z**2 < 14**2) & ((x - 10) ** 2 + (y - 10) ** 2 + z**2 > 8**2)


def clicks(x, y, *z):
    places = [(x + 13.5, y), (x, y + 13.5), (x - 13.5, y), (x, y - 13.5)]
    return [f"--boundary={','.join(map(str, (*place, *z)))}" for place in places]


@pytest.mark.parametrize(("place", "dented"), [(0, [True, True]), (5, [True, False]), (10, [False, True])])
def test_dents_hold_for_all_before_any_point_and_else_for_one(place, dented):
    write(np.uint8(200 * (bitten((1, 48, 96), (0, 24, 24)) | bitten((1, 48, 96), (0, 24, 72))))[0], "two.png")
    marks = ["--object=1", *clicks(24, 24), "--object=2", *clicks(72, 24)]
    marks.insert(place, "--dents")
    found = report("two.png", "-o", "mask.png", *marks)
    assert [entry["solidity"] < 0.96 for entry in found["objects"]] == dented
    assert ["--dents" not in " ".join(entry["warnings"]) for entry in found["objects"]] == dented


def test_the_mask_the_mesh_and_a_repeated_request_have_the_dent():
    label = bitten((48, 48, 48), (24, 24, 24))
    write(np.uint8(200 * label), "lump.nrrd")
    run("segment", "lump.nrrd", "-o", "a.nrrd", "--mesh", "a.stl", "--report", "a.json", *clicks(24, 24, 24), "--dents")
    again = report("lump.nrrd", "-o", "b.nrrd", "--request", "a.json")
    mask = read("a.nrrd") > 0
    np.testing.assert_array_equal(mask, read("b.nrrd") > 0)
    assert not mask[24, 31, 31]
    assert (mask ^ label).sum() < 0.07 * label.sum()
    faces = np.fromfile("a.stl", [("points", "<f4", (4, 3)), ("rest", "<u2")], offset=84)["points"][:, 1:]
    assert np.linalg.det(faces.astype(float)).sum() / 6000 == pytest.approx(again["volume"], rel=1e-3)
    assert again["volume"] == pytest.approx(mask.sum() / 1000, rel=0.02)
