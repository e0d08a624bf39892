"""Marks that people already have, in DICOM, QuPath and ImageJ."""

import json
from pathlib import Path

import numpy as np
import pydicom
import pytest
import roifile
from exported_files import imagej, solid, solid_truth
from other_tools import item, measurement_report, presentation_state, saved, scan, to_patient
from program_support import POINTS, jaccard, read, refused, report, run, truth

LONG, SHORT = POINTS[::2], POINTS[1::2]
AXES = [("POLYLINE", LONG), ("POLYLINE", SHORT)]
TURN = np.linspace(0, 2 * np.pi, 40)


def marked(image, path):
    return report(image, "--points", path, "-o", "m.nrrd", "--iterations=1")["request"]["objects"]


def assert_points(found, expected, z=()):
    np.testing.assert_allclose(found, [(*point, *z) for point in expected], atol=1e-3)


@pytest.mark.parametrize("in_patient", [False, True])
def test_each_group_of_a_report_is_a_lesion(in_patient):
    lesions = {"Target 1": [*AXES, AXES[0]], "Node": [("POLYLINE", [(5, 5), (15, 9)])]}
    first, second = marked("series", measurement_report(scan()[6], lesions, in_patient))
    assert [(entry["label"], entry["name"]) for entry in (first, second)] == list(enumerate(lesions, 1))
    assert_points(first["boundary_index"], LONG + SHORT, [6])
    assert_points(second["diameter_index"], [(5, 5), (15, 9)], [6])
    scan("other", FrameOfReferenceUID="1.2.6")
    assert "on other images" in refused("other", "--points=other.dcm", "-o", "m.nrrd")


@pytest.mark.parametrize(
    "shapes", [AXES[:1], AXES, [("ELLIPSE", LONG + SHORT)], [("CIRCLE", [(40, 30), (58, 30)])], [("POINT", [(40, 30)])]]
)
def test_a_presentation_state_marks_its_lesion(shapes):
    result = report("series", "--points", presentation_state(scan()[6], shapes), "-o", "m.nrrd")
    assert len(result["objects"]) == 1 and jaccard(read("m.nrrd"), solid_truth()) > 0.85


def test_a_rulers_ticks_mark_nothing():
    data = pydicom.dcmread(presentation_state(scan()[6], [AXES[0], ("POLYLINE", [(20, 28), (20, 32)])]))
    note, ends = data.GraphicAnnotationSequence[0], [60.5, 30.5, 20.5, 30.5]
    ruler = item(CompoundGraphicType="RULER", CompoundGraphicUnits="PIXEL", GraphicData=ends)
    note.CompoundGraphicSequence = [ruler]
    for graphic in (ruler, *note.GraphicObjectSequence):
        graphic.CompoundGraphicInstanceID = 1
    (found,) = marked("series", saved(data))
    assert_points(found["diameter_index"], LONG, [6])


@pytest.mark.parametrize(("z", "count"), [(6, 1), (8, 2)])
def test_lines_that_cross_on_one_slice_are_one_lesion(z, count):
    slices = scan()
    lines = [to_patient(slices[6], LONG), to_patient(slices[z], SHORT)]
    markups = [{"type": "Line", "controlPoints": [{"position": list(end)} for end in line]} for line in lines]
    Path("p.mrk.json").write_text(json.dumps({"markups": markups}))
    assert len(marked("series", "p.mrk.json")) == count


@pytest.mark.parametrize(
    ("kind", "key", "points"), [("MultiPoint", "boundary_index", POINTS), ("LineString", "diameter_index", LONG)]
)
def test_qupath_counts_from_a_pixels_corner(kind, key, points):
    geometry = {"type": kind, "coordinates": np.add(points, 0.5).tolist(), "plane": {"z": 6}}
    Path("p.geojson").write_text(json.dumps([{"geometry": geometry, "properties": {"classification": {"name": "a"}}}]))
    (found,) = marked(imagej(solid(), "ZYX"), "p.geojson")
    assert found["name"] == "a"
    assert_points(found[key], points, [6])
    Path("p.geojson").write_text('{"type": "FeatureCollection", "features": []}')
    assert "no annotation" in refused("a.tif", "--points=p.geojson", "-o", "m.nrrd")


@pytest.mark.parametrize(("name", "label"), [("r.zip", 4), ("r.geojson", 4), ("r.mrk.json", 1)])
def test_our_contours_come_back_as_one_object(name, label):
    scan()
    run("segment", "series", "--object=4:Kern", "--inside=40,30,6", "-o", "first.nrrd", "--contour", name)
    assert [(entry["label"], entry["name"]) for entry in marked("series", name)] == [(label, "Kern")]
    assert jaccard(read("m.nrrd"), read("first.nrrd")) > 0.9


def test_imagej_orders_dicom_by_instance_number():
    scan()
    run("segment", "series", "--inside=40,30,4", "--slices=3:4", "-o", "m.nrrd", "--contour=r.zip")
    assert [roi.position for roi in roifile.roiread("r.zip")] == [11, 10]
    roifile.ImagejRoi(roitype=roifile.ROI_TYPE.LINE, x1=60, y1=30, x2=20, y2=30, position=8).tofile("p.roi")
    assert_points(marked("series", "p.roi")[0]["diameter_index"], LONG, [6])
    Path("p.csv").write_text(" ,Area,X,Y,Slice\n1,0,48,24,8\n2,0,16,24,8\n")
    assert_points(marked("series", "p.csv")[0]["boundary_index"], LONG, [6])


def test_each_of_imagejs_points_has_its_slice():
    clicks = np.array([*((x, y, 6) for x, y in POINTS), (40, 30, 2), (40, 30, 10)])
    roi = roifile.ImagejRoi.frompoints(clicks[:, :2])
    roi.roitype, roi.counters, roi.counter_positions = (
        roifile.ROI_TYPE.POINT,
        np.zeros(6, np.uint8),
        clicks[:, 2].astype(np.uint32) + 1,
    )
    roi.tofile("p.roi")
    assert_points(marked(imagej(solid(), "ZYX"), "p.roi")[0]["boundary_index"], clicks)


def test_a_composite_roi_is_its_outline_and_not_its_box():
    loops = [np.c_[40.5 + 20 * np.cos(TURN), 30.5 + 15 * np.sin(TURN)], [(72, 58), (76, 58), (76, 62)]]
    path = [value for loop in loops for value in (*np.c_[np.arange(len(loop)) > 0, loop].flat, 4)]
    roifile.ImagejRoi(
        roitype=roifile.ROI_TYPE.RECT,
        left=20,
        top=15,
        right=76,
        bottom=62,
        shape_roi_size=len(path),
        multi_coordinates=np.float32(path),
    ).tofile("p.roi")
    (found,) = marked("image.png", "p.roi")
    assert len(found["initial"]) == 2 and jaccard(read("m.nrrd"), truth()) > 0.93


def test_a_turned_ellipse_of_napari_is_not_its_upright_box():
    corners = [(30, 10), (60, 40), (50, 50), (20, 20)]
    rows = "".join(f"0,ellipse,{i},{y},{x}\n" for i, (x, y) in enumerate(corners))
    Path("p.csv").write_text("index,shape-type,vertex-index,axis-0,axis-1\n" + rows)
    (piece,) = marked("image.png", "p.csv")[0]["initial"]
    assert piece["pixels"] == pytest.approx(np.pi * 150, rel=0.01)
