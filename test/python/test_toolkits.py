"""Images of SimpleITK and ITK, and files."""

import itertools
import pickle
import subprocess
import sys

import convex_geodesic as cg
import itk
import numpy as np
import pytest
import SimpleITK as sitk
from shapes import clicks, dice, ellipse, noisy

SPACING, ORIGIN = (0.65, 1.5), (-40.0, 12.5)
DIRECTION = np.array([[np.sqrt(3), -1], [1, np.sqrt(3)]]) / 2


def physical(indices):
    return np.multiply(indices, SPACING) @ DIRECTION.T + ORIGIN


def placed(array):
    image = sitk.GetImageFromArray(array)
    image.SetSpacing(SPACING)
    image.SetOrigin(ORIGIN)
    image.SetDirection(DIRECTION.ravel())
    return image


def write_series(folder, volume, uid, heights):
    for index, (plane, height) in enumerate(zip(volume, heights, strict=True)):
        image = sitk.GetImageFromArray(plane.astype(np.int16))
        for tag, value in {"0020|000e": uid, "0020|0032": f"0\\0\\{height}", "0008|0060": "CT"}.items():
            image.SetMetaData(tag, value)
        writer = sitk.ImageFileWriter()
        writer.KeepOriginalImageUIDOn()
        writer.SetFileName(folder / f"{uid}-{7 * index % len(volume)}.dcm")
        writer.Execute(image)


def run_python(code):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(("space", "sign"), [("lps", 1), ("ras", -1)])
def test_a_simpleitk_image_keeps_its_geometry(image, space, sign):
    source = placed(image)
    result = cg.segment(source, sign * physical(clicks()), space=space)
    mask = pickle.loads(pickle.dumps(result)).mask
    assert (mask.GetSpacing(), mask.GetOrigin(), mask.GetDirection()) == (SPACING, ORIGIN, source.GetDirection())
    assert dice(sitk.GetArrayFromImage(mask), ellipse()) > 0.97
    indices = np.array([source.TransformPhysicalPointToContinuousIndex(sign * point) for point in result.contour])
    assert np.hypot(*((indices - (50, 40)) / (26, 18)).T) == pytest.approx(1, abs=0.05)
    assert result.measurements.area == pytest.approx(np.pi * 26 * 18 * 0.65 * 1.5, rel=0.03)


def test_an_itk_image_keeps_its_geometry_and_start_index(image):
    source = itk.image_from_array(image)
    source.SetRegions(itk.ImageRegion[2]((5, 7), itk.size(source)))
    source.SetSpacing(SPACING)
    source.SetOrigin(ORIGIN)
    source.SetDirection(itk.matrix_from_array(DIRECTION))
    mask = cg.segment(source, physical(np.add(clicks(), (5, 7))), space="lps").mask
    assert isinstance(mask, itk.Image[itk.UC, 2])
    assert mask.GetLargestPossibleRegion() == source.GetLargestPossibleRegion()
    assert (tuple(mask.GetSpacing()), tuple(mask.GetOrigin())) == (SPACING, ORIGIN)
    assert np.array_equal(itk.array_from_matrix(mask.GetDirection()), DIRECTION)
    assert dice(itk.array_from_image(mask), ellipse()) > 0.97


def test_colour_images_without_a_spacing_are_in_pixels(image):
    rgb = np.dstack([image, 255 - image, image // 2])
    for source in (sitk.GetImageFromArray(rgb, isVector=True), itk.image_from_array(rgb, is_vector=True)):
        result = cg.segment(source, clicks())
        assert result.units == "pixels"
        assert np.array_equal(result.contour, cg.segment(rgb, clicks()).contour)


@pytest.mark.parametrize(
    ("name", "units"), [("a.nrrd", "mm"), ("a.nii.gz", "mm"), ("a.mha", "mm"), ("a.tif", "pixels")]
)
def test_dots_per_inch_are_not_a_spacing(image, tmp_path, name, units):
    sitk.WriteImage(placed(image), tmp_path / name)
    assert cg.segment(tmp_path / name, clicks()).units == units


def test_scribbles_may_be_rounded_but_not_shifted(image):
    labels = np.zeros_like(image)
    labels[40, 38:62] = labels[33:47, 50] = 1
    scribbles = placed(labels)
    scribbles.SetOrigin(np.add(ORIGIN, 1e-5))
    assert dice(sitk.GetArrayFromImage(cg.segment(placed(image), scribbles=scribbles).mask), ellipse()) > 0.95
    scribbles.SetOrigin((-39, 12.5))
    with pytest.raises(ValueError, match=r"origin \(-39, 12.5\).*origin \(-40, 12.5\)"):
        cg.segment(placed(image), scribbles=scribbles)


def test_a_dicom_folder_is_stacked_by_position(tmp_path):
    truth = np.array([ellipse(radii=(26 - z, 18)) for z in range(5)])
    write_series(tmp_path, noisy(truth), "1.2.3", range(0, 10, 2))
    result = cg.segment(tmp_path, clicks((50, 40, 0)), slices=(0, 4))
    assert min(map(dice, sitk.GetArrayFromImage(result.mask), truth)) > 0.97
    assert result.volume == pytest.approx(truth.sum() * 2e-3, rel=0.03)
    write_series(tmp_path, noisy(truth), "1.2.4", range(5))
    with pytest.raises(ValueError, match=r"(?s)2 DICOM series.* 1\.2\.3 .* 1\.2\.4"):
        cg.segment(tmp_path, clicks((50, 40, 0)))
    other = cg.segment(tmp_path, clicks((50, 40, 0)), slices=(0, 4), series="2.4")
    assert other.volume == pytest.approx(result.volume / 2, rel=0.01)
    (tmp_path / "1.2.4-2.dcm").unlink()
    assert "unevenly spaced" in cg.segment(tmp_path, clicks((50, 40, 0)), series="4").warnings[0]
    (tmp_path / "1.2.4-0.dcm").write_bytes((tmp_path / "1.2.4-0.dcm").read_bytes()[:-99])
    with pytest.raises(ValueError, match=r"1\.2\.4-0\.dcm is cut short"):
        cg.segment(tmp_path, clicks((50, 40, 0)), series="4")


@pytest.mark.parametrize("heights", [[0, 0, 0], [2, 0, 2, 0, 2, 0]])
def test_frames_in_a_dicom_folder_are_the_programs(heights, program, tmp_path):
    (tmp_path / "cine").mkdir()
    write_series(tmp_path / "cine", [noisy(ellipse(radii=(26 - i, 18))) for i in range(len(heights))], "1.2", heights)
    program("segment", tmp_path / "cine", "--inside=50,40,0", "-o", tmp_path / "mask.nrrd")
    expected = sitk.ReadImage(tmp_path / "mask.nrrd")
    result = cg.segment(tmp_path / "cine", inside=(50, 40, 0))
    assert len(result.objects[0].sections) == len(heights)
    assert (result.volume is None) == (len(set(heights)) == 1)
    assert result.mask.GetSpacing() == expected.GetSpacing()
    assert np.array_equal(sitk.GetArrayFromImage(result.mask), sitk.GetArrayFromImage(expected))


@pytest.mark.parametrize("extension", ["png", "jpg", "tif", "bmp", "nii", "nii.gz", "nrrd", "mha", "dcm"])
@pytest.mark.parametrize("compressed", [False, True])
def test_a_file_cut_short_is_refused(extension, compressed, tmp_path):
    path = tmp_path / f"cut.{extension}"
    pixels = 60 + 120 * ellipse() + np.random.default_rng(0).integers(0, 20, ellipse().shape)
    sitk.WriteImage(sitk.GetImageFromArray(pixels.astype(np.uint8)), path, useCompression=compressed)
    assert dice(sitk.GetArrayFromImage(cg.segment(path, clicks()).mask).squeeze(), ellipse()) > 0.97
    whole = path.read_bytes()
    for length in (0, 20, 150, len(whole) // 2, len(whole) * 9 // 10):
        path.write_bytes(whole[:length])
        with pytest.raises(ValueError, match="cannot read"):
            cg.segment(path, clicks())


def test_a_file_that_is_no_image_is_named(tmp_path):
    (tmp_path / "notes.png").write_text("no picture")
    with pytest.raises(ValueError, match=r"cannot read .*notes\.png"):
        cg.segment(tmp_path / "notes.png", clicks())


def test_itk_reads_paths_when_simpleitk_is_absent(image, tmp_path):
    sitk.WriteImage(placed(image), tmp_path / "a.nii")
    write_series(tmp_path, [image] * 3, "1.2.3", range(3))
    printed = run_python(f"""
import sys
sys.modules["SimpleITK"] = None
import convex_geodesic as cg
for path, point in (({str(tmp_path / "a.nii")!r}, (50, 40)), ({str(tmp_path)!r}, (50, 40, 1))):
    result = cg.segment(path, inside=point)
    print(type(result.mask).__name__, result.units)
""")
    assert printed.split() == ["itkImageUC2", "mm", "itkImageUC3", "mm"]


def test_numpy_is_the_only_requirement():
    printed = run_python("""
import sys
sys.modules.update(SimpleITK=None, itk=None, distributed=None)
import numpy as np, convex_geodesic as cg
y, x = np.mgrid[:60, :60]
assert cg.segment(np.hypot(x - 30, y - 30) < 15, inside=(30, 30)).mask[30, 40]
for call in (lambda: cg.segment("a.png"), lambda: cg.run_cohort("a.csv", "out")):
    try:
        call()
    except ImportError as error:
        print(error)
""")
    assert "pip install SimpleITK" in printed
    assert "pip install 'convex-geodesic[dask]'" in printed


# Each import also loads the wheel's compiled libraries.
LOADS = {
    "cg": "import convex_geodesic as cg",
    "itk": "import itk; itk.Image[itk.UC, 2].New()",
    "sitk": "import SimpleITK as sitk",
    "vtk": "from vtkmodules.vtkFiltersSources import vtkSphereSource",
}


@pytest.mark.parametrize("position", range(4))
def test_it_shares_a_process_with_the_other_wheels(position):
    order = list(list(itertools.permutations(["itk", "sitk", "vtk"]))[position])
    order.insert(position, "cg")
    printed = run_python(
        "\n".join(LOADS[name] for name in order)
        + """
import numpy as np
y, x = np.mgrid[:60, :60]
disc = (np.hypot(x - 30, y - 30) < 15).astype(np.uint8)
sphere = vtkSphereSource()
sphere.Update()
assert sphere.GetOutput().GetNumberOfPoints() > 0
for image in (disc, sitk.GetImageFromArray(disc), itk.image_from_array(disc)):
    print(cg.segment(image, inside=(30, 30)).measurements.area)
"""
    )
    (area,) = set(printed.split())
    assert float(area) == pytest.approx(np.pi * 15**2, rel=0.05)
