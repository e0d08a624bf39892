"""Images as scanners, microscopes and other tools export them, each with what is true of its object."""

import gzip
from dataclasses import dataclass
from pathlib import Path

import nibabel
import numpy as np
import pydicom
import tifffile
from PIL import Image
from program_support import picture, truth, write_dicom, write_enhanced

SPACING = (0.8, 0.8, 2.5)
SOLID_VOXELS = 4 / 3 * np.pi * 20 * 15 * 4.7


@dataclass
class Export:
    """The diameter is the object's longest, in the units."""

    path: str
    units: str = "mm"
    diameter: float = 32
    size: tuple = (80, 64, 14)
    has_volume: bool = True
    channels: tuple = ("",)
    warning: str = ""

    @property
    def points(self):
        rest = (6, 0)[: len(self.size) - 2] if self.has_volume else (0,) * (len(self.size) - 2)
        return [(x, y, *rest) for x, y in [(60, 30), (40, 45), (20, 30), (40, 15)]]

    @property
    def clicks(self):
        return ["--boundary=" + ",".join(map(str, point)) for point in self.points]


def flat(path, units="pixels", diameter=40, size=(80, 64), **more):
    return Export(path, units, diameter, size, False, **more)


def solid_truth():
    z, y, x = np.mgrid[:14, :64, :80]
    return ((x - 40) / 20) ** 2 + ((y - 30) / 15) ** 2 + ((z - 6) / 4.7) ** 2 < 1


def noise(shape, seed=1):
    return np.random.default_rng(seed).integers(60, 80, shape).astype(np.uint8)


def solid():
    return noise((14, 64, 80)) + np.uint8(120) * solid_truth()


def nrrd(path, pixels, *fields):
    sizes = " ".join(map(str, pixels.shape[::-1]))
    header = ["NRRD0005", "type: uint8", f"dimension: {pixels.ndim}", f"sizes: {sizes}", "encoding: raw", *fields]
    Path(path).write_bytes(("\n".join(header) + "\n\n").encode() + pixels.tobytes())
    return path


def placed_nrrd(path, pixels, *fields, before="", after="", origin="(5,-7,9)"):
    directions = f"space directions: {before}(0.8,0,0) (0,0.8,0) (0,0,2.5){after}"
    return nrrd(path, pixels, "space: left-posterior-superior", directions, f"space origin: {origin}", *fields)


def tiff(path, pixels, **options):
    tifffile.imwrite(path, pixels, **options)
    return path


def imagej(pixels, axes, unit="um", **more):
    metadata = {"axes": axes, "unit": unit, "spacing": 2.5, **more}
    return tiff("a.tif", pixels, imagej=True, resolution=(1.25, 1.25), metadata=metadata)


def ome(pixels, axes, **options):
    sizes = {"PhysicalSizeX": 0.8, "PhysicalSizeY": 800, "PhysicalSizeYUnit": "nm", "PhysicalSizeZ": 2.5}
    metadata = {"axes": axes, "Channel": {"Name": ["DAPI", "GFP"]}, **sizes}
    return tiff("a.ome.tif", pixels, ome=True, photometric="minisblack", metadata=metadata, **options)


def nifti(path, sform, qform=None, kind=nibabel.Nifti1Image, unit="mm"):
    image = kind(solid().T, None)
    image.header.set_zooms(np.linalg.norm(sform[:3, :3], axis=0))
    image.set_sform(sform, 2)
    if qform is not None:
        image.set_qform(qform, 1)
    image.header.set_xyzt_units(unit)
    nibabel.save(image, path)
    return path


def affine(shift=0.0, shear=0.0, scale=1.0):
    return np.array([[-0.8, 0, 0, 30 + shift], [0, 0.8, shear, -20], [0, 0, 2.5, 5], [0, 0, 0, 1 / scale]]) * scale


def ct_series(folder="series", axes=(1, 0, 0, 0, 1, 0), pixels=None, uid="1.2.3", **tags):
    """Named and numbered against its positions."""
    pixels = solid() if pixels is None else pixels
    Path(folder).mkdir(parents=True, exist_ok=True)
    normal = np.cross(axes[:3], axes[3:])
    for z, plane in enumerate(pixels):
        number = len(pixels) - z
        common = {
            "SOPClassUID": pydicom.uid.CTImageStorage,
            "Modality": "CT",
            "ImageType": ["ORIGINAL", "PRIMARY", "AXIAL"],
            "SpecificCharacterSet": "ISO_IR 100",
            "PatientName": "Phantom^Ümlaut",
            "PatientID": "P7",
            "StudyInstanceUID": "1.2.4",
            "StudyDate": "20240102",
            "StudyTime": "101500",
            "StudyID": "1",
            "SeriesInstanceUID": uid,
            "FrameOfReferenceUID": "1.2.5",
            "InstanceNumber": number,
            "ImagePositionPatient": [f"{value:.6f}" for value in np.add((-101.3, 47.1, 12), 2.5 * z * normal)],
            "ImageOrientationPatient": [f"{value:.9f}" for value in axes],
            "PixelSpacing": [0.8, 0.8],
            "SliceThickness": 2.5,
            "RescaleSlope": 2,
            "RescaleIntercept": -1000,
        }
        write_dicom(f"{folder}/{uid}-{number:02}.dcm", plane.astype(np.uint16), **(common | tags))
    return folder


def nested_study():
    ct_series("export/patient/study/1")
    Path("export/README.TXT").write_text("Open with the viewer on this disc.")
    return Export("export")


def series_with_a_scout():
    scout = {"ImageType": ["ORIGINAL", "PRIMARY", "LOCALIZER"], "ImageOrientationPatient": [1, 0, 0, 0, 0, -1]}
    write_dicom(f"{ct_series()}/0.dcm", noise((90, 90)), ImagePositionPatient=[0, 0, 0], **scout)
    return Export("series", warning="scout")


def magnitude_and_phase():
    ct_series(ImageType=["ORIGINAL", "PRIMARY", "M"], Modality="MR")
    phase = {"ImageType": ["ORIGINAL", "PRIMARY", "P"], "Modality": "MR", "SeriesInstanceUID": "1.2.3"}
    return Export(ct_series(pixels=noise((14, 64, 80), 2), uid="9", **phase), channels=("magnitude", "phase"))


def folder_of_enhanced_files():
    for half in (0, 1):
        write_enhanced(f"series/{half}", list(solid()[half::2]), [2.5 * z for z in range(half, 14, 2)])
    return Export("series", diameter=24)


def comma_in_dicom():
    path = Path(write_dicom("a.dcm", picture(), PixelSpacing=["0.5", "0.5"]))
    path.write_bytes(path.read_bytes().replace(b"0.5\\0.5", b"0,5\\0,5"))
    return flat("a.dcm", "mm", 20, (80, 64, 1), warning="comma")


def radiograph():
    kind = pydicom.uid.DigitalXRayImageStorageForPresentation
    tags = {"ImagerPixelSpacing": [0.2, 0.2], "EstimatedRadiographicMagnificationFactor": 1.25}
    return flat(write_dicom("a.dcm", picture(), SOPClassUID=kind, **tags), "mm", 8, (80, 64, 1), warning="0.16")


def turned_photograph():
    exif = Image.Exif()
    exif[274] = 6
    Image.fromarray(picture()).save("a.jpg", exif=exif, quality=98)
    return flat("a.jpg", warning="EXIF orientation is 6")


def printers_colours():
    Image.fromarray(picture()).convert("CMYK").save("a.jpg", quality=98)
    return flat("a.jpg", channels=("red", "green", "blue"))


def gzip_of_two_members():
    data = Path(nifti("a.nii", affine())).read_bytes()
    Path("a.nii.gz").write_bytes(gzip.compress(data[:999]) + gzip.compress(data[999:]))
    return Export("a.nii.gz")


def last_of(count):
    """Only the last channel shows the object."""
    return np.dstack([*(noise(truth().shape, seed) for seed in range(count - 1)), picture()])


def stains(count, **options):
    path = tiff("a.tif", last_of(count), photometric="minisblack", planarconfig="contig", **options)
    return flat(path, channels=("",) * count)


def two_channels():
    return np.stack([noise(solid().shape, 3), solid()])


FRAMES = {"size": (80, 64, 14, 3)}
STAINS = {"units": "um", "channels": ("DAPI", "GFP")}
LIST_FIRST = ("kinds: list domain domain domain", 'labels: "time" "" "" ""')

EXPORTS = {
    "nrrd-microns": lambda: Export(placed_nrrd("a.nrrd", solid(), 'space units: "microns" "um" "µm"'), "um"),
    "nrrd-sequence": lambda: Export(
        placed_nrrd("a.seq.nrrd", np.stack([solid()] * 3, -1), *LIST_FIRST, before="none "), **FRAMES
    ),
    "nrrd-time-last": lambda: Export(
        placed_nrrd("a.nrrd", np.stack([solid()] * 3), "kinds: domain domain domain time", after=" none"), **FRAMES
    ),
    "nrrd-loop": lambda: flat(
        nrrd("a.nrrd", np.stack([picture()] * 3), "kinds: space space time", "spacings: 0.5 0.5 40"),
        "mm",
        20,
        (80, 64, 3),
    ),
    "imagej-microns": lambda: Export(imagej(solid(), "ZYX", "micron"), "um"),
    "imagej-hyperstack": lambda: Export(imagej(two_channels().swapaxes(0, 1), "ZCYX"), "um", channels=("", "")),
    "imagej-movie": lambda: flat(imagej(np.stack([picture()] * 3), "TYX", "nm"), "nm", 32, (80, 64, 3)),
    "imagej-4d": lambda: Export(imagej(np.stack([solid()] * 3), "TZYX"), "um", **FRAMES),
    "ome-picture": lambda: flat(ome(np.moveaxis(last_of(2), -1, 0), "CYX"), diameter=32, **STAINS),
    "ome-stack": lambda: Export(ome(two_channels(), "CZYX", compression="zlib", bigtiff=True), **STAINS),
    "ome-tiles": lambda: Export(
        ome(257 * two_channels().astype(np.uint16), "CZYX", tile=(32, 48), compression="lzw", predictor=True), **STAINS
    ),
    "tiff-two-stains": lambda: stains(2),
    "tiff-four-stains": lambda: stains(4, compression="packbits", byteorder=">"),
    "tiff-alpha": lambda: flat(
        tiff("a.tif", last_of(2)[..., ::-1], photometric="minisblack", extrasamples=["unassalpha"])
    ),
    "nifti-two-forms": lambda: Export(nifti("a.nii.gz", affine(), affine(shift=13.6)), warning="sform"),
    "nifti-shear": lambda: Export(nifti("a.nii.gz", affine(shear=0.6))),
    "nifti-sform-of-ones": lambda: Export(nifti("a.nii", np.eye(4), unit="unknown"), diameter=40),
    "nifti-metres": lambda: Export(nifti("a.nii", affine(scale=1e-3), unit="meter")),
    "nifti-2": lambda: Export(nifti("a.nii", affine(), kind=nibabel.Nifti2Image)),
    "nifti-packed-pair": lambda: Export(nifti("a.hdr.gz", affine(), kind=nibabel.Nifti1Pair)),
    "nifti-gzip-members": gzip_of_two_members,
    "nested-study": nested_study,
    "scout": series_with_a_scout,
    "magnitude-and-phase": magnitude_and_phase,
    "enhanced-folder": folder_of_enhanced_files,
    "dicom-comma": comma_in_dicom,
    "radiograph": radiograph,
    "exif": turned_photograph,
    "cmyk": printers_colours,
}
