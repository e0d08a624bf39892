"""A mask as it is, and uptake in PET."""

import json
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
import trimesh
from exported_files import ct_series
from program_support import picture, read, report, run, truth, write
from scipy import ndimage
from skimage import measure
from stored_values import pet, suv

Z, Y, X = np.mgrid[:24, :60, :64]
RING = np.hypot(np.hypot(X - 30, Y - 30) - 16, 2 * (Z - 12)) < 6.3
HOLLOW = (np.hypot(np.hypot(X - 30, Y - 30), 2 * (Z - 12)) // 5.1) == 1


def measured(image, mask, *more):
    return json.loads(run("measure", image, "--mask", mask, *more).stdout)


def spaced(array, path, spacing=(1, 1, 2), origin=(0, 0, 0)):
    image = sitk.GetImageFromArray(array)
    image.SetSpacing(spacing)
    image.SetOrigin(origin)
    sitk.WriteImage(image, path)
    return path


def test_a_ring_a_shell_and_specks_are_measured_as_they_are():
    specks = (
        (np.random.default_rng(0).random(X.shape) < 0.4) & (X > 56) & (X < 62) & (abs(Z - 9) < 5) & (abs(Y - 9) < 6)
    )
    labels = (RING + 3 * (HOLLOW & ~RING) + 7 * specks).astype(np.uint8)
    values = np.random.default_rng(1).normal(100, 30, X.shape).astype(np.float32)
    found = measured(spaced(values, "a.nrrd"), spaced(labels, "m.nrrd"), "--mesh=m.ply", "--overlay=o.png")
    assert found.keys() == report("a.nrrd", "--inside=30,30,12", "-o", "s.nrrd").keys()
    for entry in found["objects"]:
        inside = labels == entry["label"]
        assert entry["volume"] == pytest.approx(inside.sum() * 2 / 1000)
        assert entry["volume_interval"] == [entry["volume"]] * 2
        assert sum(contour["area"] for contour in entry["contours"]) == inside.sum()
        assert (entry["intensity"][0]["mean"], entry["support"]) == (pytest.approx(values[inside].mean()), None)
    vertices, faces, *_ = measure.marching_cubes(RING, 0.5, spacing=(2, 1, 1))
    assert found["surface_area"] == pytest.approx(measure.mesh_surface_area(vertices, faces), rel=0.02)
    assert found["solidity"] == pytest.approx(
        abs(trimesh.Trimesh(vertices, faces).volume) / trimesh.Trimesh(vertices).convex_hull.volume, rel=0.02
    )
    assert found["recist"]["long_axis"]["length"] == pytest.approx(45, abs=0.6)
    assert trimesh.load("m.ply", process=False).is_volume


def test_a_plane_is_its_pixels():
    found = measured("image.png", write(255 * truth().astype(np.uint8), "m.png"))
    assert (found["area"], found["shape"], found["volume"]) == (truth().sum(), "plane", None)
    assert found["intensity"][0]["mean"] == pytest.approx(picture()[truth()].mean())


def test_on_a_coarser_scan_the_sizes_stay_the_masks_own():
    _, y, x = np.mgrid[:14, :17, :18]
    coarse = spaced((x + 100 * y).astype(np.float32), "pet.nrrd", (4.1, 4.1, 3.9), (-3, -2, -1.5))
    own = measured(spaced(X.astype(np.float32), "ct.nrrd"), spaced(RING.astype(np.uint8), "m.nrrd"))
    found = measured(coarse, "m.nrrd")
    for key in ("volume", "surface_area", "sphericity", "longest_diameter_3d"):
        assert found[key] == pytest.approx(own[key])
    assert found["recist"]["long_axis"]["length"] == pytest.approx(own["recist"]["long_axis"]["length"])
    assert found["intensity"][0]["mean"] == pytest.approx(33 / 4.1 + 3200 / 4.1, rel=0.01)


@pytest.mark.parametrize(("mask", "tolerance"), [("m.seg.dcm", 1e-6), ("m.rtstruct.dcm", 0.03)])
def test_a_dicom_mask_keeps_its_size_on_another_series(mask, tolerance):
    run("segment", ct_series(), "--inside=40,30,6", "-o", "m.seg.dcm", "--contour=m.rtstruct.dcm")
    coarse = ct_series("coarse", pixels=np.tile(np.arange(9), (14, 8, 1)), uid="1.2.9", PixelSpacing=[7.3, 7.3])
    own, found = measured("series", mask), measured(coarse, mask)
    assert found["volume"] == pytest.approx(own["volume"], rel=tolerance)
    assert found["intensity"][0]["mean"] == pytest.approx(2 * 32 / 7.3 - 1000, abs=0.4)


@pytest.mark.parametrize(("threshold", "least"), [([], 0.4), (["--threshold=90 %"], 0.9), (["--threshold=0,03"], None)])
def test_uptake_follows_its_definitions(threshold, least):
    found = report(pet(), "--inside=40,30,6", "-o", "m.nrrd", *threshold)
    values, inside = suv(), read("m.nrrd") > 0
    z, y, x = np.mgrid[-3:4, -9:10, -9:10]
    ball = 1.0 * (4 / 3 * np.pi * np.hypot(np.hypot(0.8 * x, 0.8 * y), 2.5 * z) ** 3 <= 1000)
    means = ndimage.convolve(values, ball, mode="constant") / ndimage.convolve(1 + 0 * values, ball, mode="constant")
    hot = inside & (values >= (least * values[inside].max() if least else 0.03) * (1 - 1e-6))
    expected = [means[inside].max(), hot.sum() * 1.6e-3, values[hot].sum() * 1.6e-3]
    keys = ("suv_peak", "metabolic_volume", "total_lesion_glycolysis")
    assert [found[key] for key in keys] == pytest.approx(expected, rel=1e-4)
    again = measured("series", "m.nrrd", *threshold)
    assert [again[key] for key in keys] == pytest.approx(expected, rel=1e-4)


def test_other_images_have_uptake_only_with_a_threshold():
    files = spaced(5.0 * RING, "a.nrrd"), spaced(RING.astype(np.uint8), "m.nrrd")
    assert measured(*files)["suv_peak"] is None
    assert measured(*files, "--threshold=2.5")["total_lesion_glycolysis"] == pytest.approx(RING.sum() / 100)
    assert "not used" in measured("image.png", write(truth().astype(np.uint8), "m.png"), "--threshold=2")["warnings"][0]


def test_a_cohort_measures_a_column_of_masks():
    Path("t.csv").write_text(f"image,--mask\nimage.png,{write(truth().astype(np.uint8), 'm.png')}\n")
    run("batch", "t.csv", "-o", "out")
    assert f",pixels,{truth().sum()}," in Path("out/measurements.csv").read_text()


@pytest.mark.parametrize(
    ("mask", "more", "cause"),
    [
        (lambda: spaced(0 * RING.astype(np.uint8), "m.nrrd"), [], "empty"),
        (lambda: spaced(RING.astype(np.uint8), "m.nrrd", origin=(500, 0, 0)), [], "outside the image"),
        (lambda: spaced(0.7 * RING, "m.nrrd"), [], "whole labels"),
        (lambda: spaced(RING.astype(np.uint8), "m.nrrd"), ["--threshold=120%"], "give an SUV"),
        (lambda: spaced(RING.astype(np.uint8), "m.nrrd"), ["--report=m.nrrd"], "replace an input"),
    ],
)
def test_bad_input_is_named(mask, more, cause):
    assert cause in run("measure", spaced(1.0 * X, "a.nrrd"), "--mask", mask(), *more, status=2).stderr
