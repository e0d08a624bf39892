"""Points and strokes as 3D Slicer, ImageJ and napari save them."""

import json
from pathlib import Path

import numpy as np
import pytest
import roifile
from exported_files import imagej, placed_nrrd, solid, solid_truth
from program_support import CLICKS, POINTS, jaccard, picture, read, refused, report, truth, write


def measured(image, *arguments):
    result = report(image, "-o", "m.nrrd", *arguments)
    return result["area"], result["volume"] or 0


def table(header, row):
    Path("p.csv").write_text(header + "".join(row(i, x, y) + "\n" for i, (x, y) in enumerate(POINTS)))
    return "--points=p.csv"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("index,axis-0,axis-1\n", lambda i, x, y: f"{i},{y}.0,{x}.0"),
        ("\ufeffINDEX;Axis-0;Axis-1\r\n", lambda i, x, y: f"{i};{y},0;{x},0\r"),
        ("", lambda i, x, y: f"{x}\t{y}"),
        ("", lambda i, x, y: f"{x}.0, {y}.0"),
        (" ,Area,Mean,X,Y\n", lambda i, x, y: f"{i + 1},0,99,{x},{y}"),
    ],
)
def test_a_table_gives_what_its_clicks_do(header, row):
    write(picture(), "a.png")
    assert measured("a.png", table(header, row)) == pytest.approx(measured("a.png", *CLICKS), rel=1e-5)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("index,axis-0,axis-1,axis-2\n", lambda i, x, y: f"{i},6,{y},{x}"),
        (" ,Area,X,Y,Slice\n", lambda i, x, y: f"{i + 1},0,{0.8 * x:.3f},{0.8 * y:.3f},7"),
    ],
)
def test_slices_and_microns_are_converted(header, row):
    path = imagej(solid(), "ZYX")
    assert measured(path, table(header, row)) == pytest.approx(
        measured(path, *(click + ",6" for click in CLICKS)), rel=1e-5
    )


def test_napari_points_with_a_channel_axis_are_refused():
    points = table("index,axis-0,axis-1,axis-2\n", lambda i, x, y: f"{i},1,{y},{x}")
    assert "napari saved 3 axes" in refused(write(picture(), "a.png"), "-o", "m.nrrd", points)


def test_imagej_shapes_are_gestures():
    write(picture(), "a.png")
    kinds = roifile.ROI_TYPE
    points = roifile.ImagejRoi.frompoints(np.array(POINTS))
    points.roitype = kinds.POINT
    line = roifile.ImagejRoi(roitype=kinds.LINE, x1=20, y1=30, x2=60, y2=30)
    box = roifile.ImagejRoi(roitype=kinds.RECT, left=19, top=14, right=62, bottom=47)
    for roi, gesture in (
        (points, CLICKS),
        (line, [CLICKS[2], CLICKS[0]]),
        (box, ["--box=18.5,13.5", "--box=61.5,46.5"]),
    ):
        roi.tofile("p.roi")
        assert measured("a.png", "--points=p.roi") == pytest.approx(measured("a.png", *gesture), rel=1e-5)
        assert jaccard(read("m.nrrd"), truth()) > 0.95
    Path("p.roi").write_bytes(Path("p.roi").read_bytes()[:30])
    assert "p.roi" in refused("a.png", "-o", "m.nrrd", "--points=p.roi")


def markups(status="defined", position=lambda x, y: [x, y, 0]):
    points = [{"position": position(x, y), "positionStatus": status} for x, y in POINTS]
    Path("p.mrk.json").write_text(json.dumps({"markups": [{"coordinateSystem": "LPS", "controlPoints": points}]}))
    return "--markups=p.mrk.json"


def test_markups_ignore_letter_case_and_name_a_wrong_key():
    write(picture(), "a.nrrd")
    assert measured("a.nrrd", markups("Defined")) == pytest.approx(measured("a.nrrd", *CLICKS), rel=1e-5)
    assert "positionStatus" in refused("a.nrrd", "-o", "m.nrrd", markups(7))
    assert "position" in refused("a.nrrd", "-o", "m.nrrd", markups(position=lambda x, y: "here"))


def strokes():
    labels = np.zeros(solid().shape, np.uint8)
    labels[6, 29:32, 30:50], labels[6, 10:50, 66:68] = 1, 2
    return labels


def segments(*layers):
    keys = ("ID", "Name", "LabelValue", "Layer")
    return [f"Segment{i}_{k}:={v}" for i, layer in enumerate(layers) for k, v in zip(keys, (i, *layer), strict=True)]


def test_a_segmentation_may_be_layered_or_cropped():
    placed_nrrd("a.nrrd", solid())
    expected = measured("a.nrrd", "--scribbles", placed_nrrd("plain.nrrd", strokes()))
    assert jaccard(read("m.nrrd"), solid_truth()) > 0.9
    layers = np.stack([strokes() == 2, strokes() == 1], -1).astype(np.uint8)
    fields = ["kinds: list domain domain domain", *segments(("outside", 1, 0), ("lesion", 1, 1))]
    placed_nrrd("layers.seg.nrrd", layers, *fields, before="none ")
    fields = segments(("a", 1, 0), ("b", 2, 0))
    placed_nrrd("cropped.seg.nrrd", strokes()[6:7, 10:50, 30:68], *fields, origin="(29,1,24)")
    for name in ("layers.seg.nrrd", "cropped.seg.nrrd"):
        assert measured("a.nrrd", "--scribbles", name) == expected
    placed_nrrd("between.seg.nrrd", strokes()[6:7, 10:50, 30:68], *fields, origin="(29.4,1,24)")
    assert "grid" in refused("a.nrrd", "-o", "m.nrrd", "--scribbles=between.seg.nrrd")
