"""Solids: their meshes, reports and cohorts."""

import csv
import struct
from pathlib import Path

import numpy as np
import pytest
import SimpleITK as sitk
from program_support import CLICKS, read, refused, report, run

RADII = np.array([10, 8, 7])
SPACING = np.array([0.8, 0.8, 1.25])
VOLUME = 4 / 3 * np.pi * RADII.prod() / 1000


def write_lesion(path, slice_index=12, mirror=1):
    """Returns the options of four clicks, and the centre in LPS."""
    centre = np.array([22, 20, slice_index])
    offsets = (np.stack(np.indices((26, 42, 46))[::-1], axis=-1) - centre) * SPACING
    inside = np.clip(0.5 + 8 * (1 - np.linalg.norm(offsets / RADII, axis=-1)), 0, 1)
    image = sitk.GetImageFromArray(inside + np.random.default_rng(0).normal(0, 0.03, inside.shape))
    image.SetSpacing(SPACING)
    image.SetOrigin((-120.5, 33, 410))
    image.SetDirection((mirror, 0, 0, 0, 1, 0, 0, 0, 1))
    sitk.WriteImage(image, path)
    points = [centre + RADII / SPACING * side for side in ((1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0))]
    return [f"--boundary={x},{y},{z}" for x, y, z in points], image.TransformIndexToPhysicalPoint(centre.tolist())


def read_triangles(path):
    """Indexed by triangle, corner and axis."""
    data = Path(path).read_bytes()
    if path.endswith(".stl"):
        (count,) = struct.unpack_from("<I", data, 80)
        return np.frombuffer(data, "(4,3)<f4,<u2", count, 84)["f0"][:, 1:].astype(float)
    lines = [line.split() for line in data.decode().splitlines()]
    if path.endswith(".obj"):
        vertices, faces = ([line[1:] for line in lines if line[:1] == [kind]] for kind in "vf")
        return np.array(vertices, float)[np.array(faces, int) - 1]
    count = next(int(line[2]) for line in lines if line[:2] == ["element", "vertex"])
    body = lines[lines.index(["end_header"]) + 1 :]
    return np.array(body[:count], float)[:, :3][np.array(body[count:], int)[:, 1:4]]


def signed_millilitres(triangles):
    return np.linalg.det(triangles - triangles.mean(axis=(0, 1))).sum() / 6000


def assert_watertight(triangles):
    edges = [(*t[k], *t[k - 1]) for t in triangles for k in range(3)]
    assert sorted(edges) == sorted(edge[3:] + edge[:3] for edge in edges)


@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize("mesh", ["m.stl", "m.ply", "m.obj"])
def test_the_mesh_lies_on_the_object_in_lps_and_faces_outwards(mesh, mirror):
    clicks, centre = write_lesion("scan.nii.gz", mirror=mirror)
    result = report("scan.nii.gz", "-o", "mask.nii.gz", "--mesh", mesh, *clicks)
    triangles = read_triangles(mesh)
    assert_watertight(triangles)
    np.testing.assert_allclose(np.linalg.norm((triangles - centre) / RADII, axis=-1), 1, atol=0.06)
    assert signed_millilitres(triangles) == pytest.approx(result["volume"], rel=1e-3)
    assert b"SPACE=LPS" in Path(mesh).read_bytes()[:200]


def test_the_report_measures_the_surface_and_lists_every_slice():
    clicks, centre = write_lesion("scan.nrrd")
    result = report("scan.nrrd", "-o", "mask.nrrd", "--overlay", "look.png", *clicks)
    assert (result["shape"], result["warnings"], result["recist"]["slice"]) == ("solid", [], 12)
    found = [result[key] for key in ("volume", "surface_area", "longest_diameter_3d", "sphericity")]
    assert found == pytest.approx([VOLUME, 867.5, 20, 0.978], rel=0.03)
    assert result["recist"]["short_axis"]["length"] == pytest.approx(16, rel=0.03)
    np.testing.assert_allclose(np.mean(result["recist"]["long_axis"]["ends_lps"], axis=0), centre, atol=0.6)
    slices = np.flatnonzero(read("mask.nrrd").any(axis=(1, 2)))
    assert [contour["slice"] for contour in result["objects"][0]["contours"]] == list(slices)
    for section in np.hsplit(read("look.png").astype(int), 3):
        assert np.sum(section[..., 1] - section[..., 0] > 100) > 400


def test_an_object_that_the_first_slice_cuts_is_capped_and_warned_of():
    clicks, _ = write_lesion("scan.nrrd", slice_index=2)
    result = report("scan.nrrd", "-o", "mask.nrrd", "--mesh", "m.stl", *clicks)
    triangles = read_triangles("m.stl")
    assert_watertight(triangles)
    assert triangles[..., 2].min() == pytest.approx(410 - 1.25 / 2, abs=1e-3)
    assert result["shape"] == "solid"
    assert "cuts the object at z = 0" in result["warnings"][0]


def test_a_stack_has_a_closed_surface_too():
    clicks, _ = write_lesion("scan.nrrd")
    result = report("scan.nrrd", "-o", "mask.nrrd", "--mesh", "m.obj", "--shape", "stack", *clicks)
    assert result["shape"] == "stack"
    assert_watertight(read_triangles("m.obj"))
    assert signed_millilitres(read_triangles("m.obj")) == pytest.approx(result["volume"], rel=0.03)


def test_what_cannot_be_done_is_refused():
    clicks, _ = write_lesion("scan.nrrd")
    assert "stl" in refused("scan.nrrd", "-o", "m.nrrd", "--mesh", "m.xyz", *clicks)
    assert "ask for a stack" in refused("scan.nrrd", "-o", "m.nrrd", "--shape=solid", "--slices=8:14", *clicks)
    assert "volume" in refused("image.png", "-o", "m.png", "--mesh", "m.stl", *CLICKS)


def measurements():
    return list(csv.DictReader(Path("out/measurements.csv").read_text().splitlines()))


def test_a_cohort_chooses_shapes_and_meshes_by_row():
    write_lesion("scan.nrrd")
    rows = ["a;scan.nrrd;22,20,12;;", "b;scan.nrrd;22,20,12;Stack;ply", "c;scan.nrrd;22,20,12;spiculated;"]
    Path("t.csv").write_text("\n".join(["id;image;inside;shape;mesh", *rows, "d;image.png;40,30;;"]))
    run("batch", "t.csv", "-o", "out", "--mesh", "stl")
    a, _, c, d = table = measurements()
    assert [row["shape"] for row in table] == ["solid", "stack", "solid", "plane"]
    assert [row["mesh"] for row in table] == ["meshes/a.stl", "meshes/b.ply", "meshes/c.stl", ""]
    assert signed_millilitres(read_triangles("out/meshes/a.stl")) == pytest.approx(float(a["volume"]), rel=1e-3)
    assert "spiculated" in c["message"] and d["sphericity"] == ""
    Path("out/meshes/a.stl").unlink()
    assert "(3 from an earlier run)" in run("batch", "t.csv", "-o", "out", "--mesh", "stl").stderr


def test_a_record_of_version_1_is_resumed_whole():
    write_lesion("scan.nrrd")
    Path("t.csv").write_text("id;image;inside\na;scan.nrrd;22,20,12")
    run("batch", "t.csv", "-o", "out")
    record = Path("out/records/a.txt")
    fingerprint = record.read_text().split()[3]
    line = 'a,scan.nrrd,ok,masks/a.nii.gz,mm,251.3,56.7,20,16,56.7,1,11,2.301,mL,"one, two"'
    record.write_text(f"convex-geodesic record 1 {fingerprint}\n{line}\n")
    assert "(1 from an earlier run)" in run("batch", "t.csv", "-o", "out").stderr
    (row,) = measurements()
    assert list(row.values())[:15] == next(csv.reader([line]))
    assert (row["shape"], row["sphericity"], None in row, None in row.values()) == ("stack", "", False, False)
