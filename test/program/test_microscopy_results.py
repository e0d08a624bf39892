"""ImageJ's ROIs, filled by ImageJ itself, and QuPath's GeoJSON."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
import roifile
import shapely
from exported_files import imagej, noise, solid, two_channels
from program_support import jaccard, read, refused, run, write

IMAGEJ = os.environ.get("IMAGEJ_JAR", "/usr/share/java/ij.jar")
NAMES = {1: '../"Kern" 核🔬', 2: "=1+1"}


def touching():
    y, x = np.mgrid[:64, :80]
    image = noise((64, 80)) + np.uint8(120) * (np.hypot((x - 26) / 16, (y - 30) / 12) < 1)
    image[np.hypot((x - 53) / 14, (y - 34) / 18) < 1] = 130
    Path("p.csv").write_text('x,y,kind,label,name\n26,30,inside,1,"../""Kern"" 核🔬"\n53,34,inside,2,=1+1\n')
    return write(image, "a.png"), "--points=p.csv"


def stack():
    Path("p.csv").write_text('x,y,z,kind,name\n40,30,6,inside,"../""Kern"" 核🔬"\n')
    return imagej(solid(), "ZYX"), "--points=p.csv"


def segmented(scene, contour):
    run("segment", *scene(), "-o", "m.nrrd", "--contour", contour)
    return read("m.nrrd").reshape(-1, 64, 80)


@pytest.mark.parametrize("scene", [touching, stack])
def test_imagej_fills_each_roi_to_its_label(scene):
    mask = segmented(scene, "r.zip")
    roifile.roiwrite("again.zip", roifile.roiread("r.zip"), name=[f"{i}.roi" for i in range(99)])
    for archive in ("r.zip", "again.zip"):
        command = ["java", "-Djava.awt.headless=true", "-cp", IMAGEJ, Path(__file__).parent / "FillRois.java", archive]
        lines = subprocess.run([*command, "80", "64"], capture_output=True, encoding="utf-8", check=True).stdout
        filled = np.zeros_like(mask)
        for name, plane, pixels in (line.split("\t") for line in lines.splitlines()):
            label = 2 if name == NAMES[2] else 1
            assert name == NAMES[label] or archive == "again.zip"  # roifile cuts characters of two code units
            filled[max(0, int(plane) - 1)].flat += label * np.array(list(pixels), np.uint8)
        assert np.array_equal(filled, mask)


def test_rois_come_back_as_objects():
    mask = segmented(touching, "r.zip")[0]
    run("segment", "a.png", "--points=r.zip", "-o", "again.nrrd")
    assert min(jaccard(read("again.nrrd") == label, mask == label) for label in NAMES) > 0.93
    assert ".zip" in refused("a.png", "--points=p.csv", "-o", "m.nrrd", "--contour=one.roi")


def test_a_hyperstacks_rois_name_their_slice():
    run("segment", imagej(two_channels().swapaxes(0, 1), "ZCYX"), "--inside=40,30,6", "-o", "m.nrrd", "--contour=r.zip")
    slices = np.flatnonzero(read("m.nrrd").any(axis=(1, 2)))
    assert [(roi.c_position, roi.z_position) for roi in roifile.roiread("r.zip")] == [(0, z + 1) for z in slices]


@pytest.mark.parametrize("scene", [touching, stack])
def test_geojson_holds_each_labels_pixels(scene):
    mask = segmented(scene, "r.geojson")
    filled = np.zeros_like(mask)
    y, x = np.mgrid[:64, :80] + 0.5
    for feature in json.loads(Path("r.geojson").read_text())["features"]:
        polygon, label = shapely.geometry.shape(feature["geometry"]), feature["properties"]["measurements"]["Label"]
        assert polygon.is_valid and feature["properties"]["objectType"] == "annotation"
        assert feature["properties"]["name"] == NAMES[label]
        filled[feature["geometry"]["plane"]["z"]][shapely.contains_xy(polygon, x, y)] += label
    assert np.array_equal(filled, mask)
