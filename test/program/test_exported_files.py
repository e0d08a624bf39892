"""Every file is measured in its own unit, along its own axes, and its mask lies on it."""

import csv
from pathlib import Path

import nibabel
import numpy as np
import pydicom
import pytest
import SimpleITK as sitk
import tifffile
from exported_files import EXPORTS, SOLID_VOXELS, ct_series, last_of, noise, ome, solid_truth, tiff
from program_support import CLICKS, jaccard, picture, read, refused, report, run, truth, write, write_enhanced


@pytest.mark.parametrize("name", EXPORTS)
def test_units_axes_and_channels(name):
    export = EXPORTS[name]()
    result = report(export.path, "-o", "m.nrrd", *export.clicks)
    assert (result["units"], result["diameters"]["longest"]) == (export.units, pytest.approx(export.diameter, rel=0.04))
    assert tuple(channel["name"] for channel in result["intensity"]) == export.channels
    assert [export.warning in text for text in result["warnings"]] == [True] * bool(export.warning)
    assert sitk.ReadImage("m.nrrd").GetSize() == export.size
    if export.has_volume:
        voxel = abs(np.linalg.det(np.reshape(sitk.ReadImage("m.nrrd").GetDirection(), (len(export.size), -1))))
        voxel *= np.prod(sitk.ReadImage("m.nrrd").GetSpacing()[:3]) / (1000 if export.units == "mm" else 1)
        assert result["volume"] == pytest.approx(SOLID_VOXELS * voxel, rel=0.04)
        assert result["volume_units"] == {"mm": "mL", "um": "um^3"}[export.units]
    else:
        assert result["volume"] is None
    assert (
        jaccard(read("m.nrrd"), np.broadcast_to(solid_truth() if export.has_volume else truth(), read("m.nrrd").shape))
        > 0.92
    )


@pytest.mark.parametrize("name", [name for name in EXPORTS if name.startswith("nifti")])
def test_a_nifti_mask_keeps_both_transforms(name):
    export = EXPORTS[name]()
    run("segment", export.path, "-o", "m.nii.gz", *export.clicks)
    image, mask = (nibabel.load(path).header for path in (export.path, "m.nii.gz"))
    for field in ("sform_code", "qform_code", "xyzt_units"):
        assert image[field] == mask[field]
    np.testing.assert_allclose(mask.get_sform(), image.get_sform(), rtol=1e-6)
    np.testing.assert_allclose(mask.get_qform(), image.get_qform(), rtol=1e-6)
    assert jaccard(nibabel.load("m.nii.gz").get_fdata().T, solid_truth()) > 0.92


@pytest.mark.parametrize("name", ["nrrd-microns", "imagej-hyperstack", "ome-stack"])
@pytest.mark.parametrize("mask", ["m.nrrd", "m.tif", "m.mha"])
def test_a_mask_keeps_its_unit(name, mask):
    export = EXPORTS[name]()
    first = report(export.path, "-o", mask, *export.clicks)
    again = report(mask, "-o", "again.nrrd", *export.clicks)
    assert (again["volume_units"], again["volume"]) == ("um^3", pytest.approx(first["volume"], rel=0.05))
    if mask == "m.tif":
        with tifffile.TiffFile(mask) as file:
            assert (file.series[0].axes, file.pages[0].resolution) == ("ZYX", (1.25, 1.25))
            assert (file.imagej_metadata["unit"], file.imagej_metadata["spacing"]) == ("micron", 2.5)


def test_channels_are_chosen_by_number_or_name():
    y, x = np.mgrid[:64, :80]
    nucleus = noise((64, 80)) + np.uint8(120) * (np.hypot(x - 40, y - 30) < 8)
    path = ome(np.stack([nucleus, picture()]), "CYX")
    for channel, diameter in (("0", 12.8), ("dapi", 12.8), ("1", 32), ("GFP", 32)):
        result = report(path, "-o", "m.nrrd", "--inside=40,30", "--channel", channel)
        assert result["diameters"]["longest"] == pytest.approx(diameter, rel=0.06)
        assert len(result["intensity"]) == 2
    assert '0 "DAPI", 1 "GFP"' in refused(path, "-o", "m.nrrd", "--inside=40,30", "--channel=2")
    Path("t.csv").write_text(f'image,inside,channel\n{path},"40,30",DAPI\n{path},"40,30",\n')
    run("batch", "t.csv", "-o", "out", "--channel=GFP")
    rows = list(csv.DictReader(Path("out/measurements.csv").read_text().splitlines()))
    assert [float(row["longest_diameter"]) for row in rows] == pytest.approx([12.8, 32], rel=0.06)


def test_an_axis_of_unknown_meaning_is_named():
    path = tiff("a.tif", np.stack([np.moveaxis(last_of(5), -1, 0)] * 6), photometric="minisblack")
    assert "which axis" in refused(path, "-o", "m.nrrd", "--inside=40,30,0")


def test_several_series_are_listed_with_their_descriptions():
    ct_series("export/a", SeriesDescription="Lung 1.0")
    ct_series("export/b", pixels=noise((3, 64, 80)), uid="1.2.9", SeriesDescription="Bone")
    message = refused("export", "-o", "m.nrrd", "--inside=40,30,6")
    assert all(part in message for part in ("1.2.3", "Lung 1.0", "1.2.9", "Bone", "series"))
    assert report("export", "-o", "m.nrrd", "--inside=40,30,6", "--series=lung 1.0")["shape"] == "solid"


def test_frames_come_in_the_order_of_time():
    times = [2, 0, 1]
    data = pydicom.dcmread(write_enhanced("a.dcm", [np.roll(picture(), 2 * t, 1) for t in times], [0, 0, 0]))
    for frame, time in zip(data.PerFrameFunctionalGroupsSequence, times, strict=True):
        frame.FrameContentSequence = [pydicom.Dataset()]
        frame.FrameContentSequence[0].TemporalPositionIndex = time + 1
    data.save_as("a.dcm")
    assert report("a.dcm", "-o", "m.nrrd", "--inside=40,30,0")["volume"] is None
    assert [np.nonzero(plane)[1].mean() for plane in read("m.nrrd")] == pytest.approx([40, 42, 44], abs=0.3)


def test_a_decimal_comma_in_a_table_with_semicolons_is_one_number():
    write(picture(), "a.png")
    Path("t.csv").write_text("image;boundary;spacing\na.png;60,30 40,45 20,30 40,15;1,5\n")
    run("batch", "t.csv", "-o", "out")
    (row,) = csv.DictReader(Path("out/measurements.csv").read_text().splitlines())
    assert float(row["area"]) == pytest.approx(report("a.png", "-o", "m.nrrd", "--spacing=1.5", *CLICKS)["area"])
