"""Writes small valid inputs for each parser of cvgFuzzParsers.cxx into a folder of its name, below the current one."""

import itertools
import os
import shutil
import sys
from pathlib import Path

import nibabel
import numpy as np
import pydicom
import roifile
import tifffile
from PIL import Image

sys.path.append(str(Path(__file__).parents[1] / "program"))
from exported_files import LIST_FIRST, ct_series, placed_nrrd
from other_tools import measurement_report, presentation_state, scan, segmentation, structure_set
from program_support import write_enhanced, write_ultrasound
from test_intensity import pet

TEXTS = {
    "request": [
        '{"software_version": "1", "request": {"image_size": [9, 9], "options": {"model": "dubins", "slices": [1, 2], '
        '"without": ["stretch"], "axis": null, "convex": false}, "objects": [{"label": 2, "name": "a", '
        '"boundary_index": [[1, 2], [3, 4]], "inside_strokes_index": "1,2 2,2", "centre_index": [2, 2], '
        '"initial": [{"pixels": 2, "rim_index": "1,1 2,1"}], "options": {"size": 3}, '
        '"probability": {"file": "p.nrrd", "digest": "0"}}]}}'
    ],
    "geojson": [
        '{"features":[{"geometry":{"type":"MultiPolygon","coordinates":[[[[1,1],[5,1],[3,4],[1,1]]]],"plane":{"z":1}},'
        '"properties":{"name":"a","measurements":{"Label":2}}},{"type":"LineString","coordinates":[[1,2],[5,2]]}]}'
    ],
    "points": [
        'Title\r\nx;y;kind;label;name\r\n1,5;2;inside;3;"a ""b"""\r\n',
        "index,shape-type,vertex-index,axis-0,axis-1,axis-2\n0,path,0,1,2,3\n0,path,1,1,4,5\n",
        " ,Area,X,Y,Slice\n1,0,2,3,4\n",
        "1\t2\n3\t4\n",
    ],
    "cohort": ['id,image,boundary,inside,slices,spacing,series,channel\na,b.png,"1,2 3,4","5,6,7",1:2,0.5 x 2,1.2,0\n'],
    "markups": [
        "# CoordinateSystem = LPS\n# columns = id,x,y,z\n1,1,2,3\n",
        '{"markups":[{"name":"a","type":"ROI","center":[1,2,3],"size":[1,2,3],"coordinateSystem":"RAS",'
        '"coordinateUnits":["um"],"controlPoints":[{"position":[1,2,3],"positionStatus":"defined"}]}]}',
    ],
}
PIXELS = np.arange(2 * 2 * 5 * 6, dtype=np.uint8).reshape(2, 2, 5, 6)


def tiffs():
    kinds = [{"imagej": True}, {"ome": True}, {"bigtiff": True, "tile": (16, 16)}, {"byteorder": ">"}]
    for i, (kind, compression) in enumerate(itertools.product(kinds, (None, "lzw", "packbits", "zlib"))):
        metadata = {"axes": "ZCYX", "unit": "um", "Labels": list("abcd"), "PhysicalSizeX": 0.5}
        tifffile.imwrite(f"{i}.tif", PIXELS, metadata=metadata, compression=compression, resolution=(2, 2), **kind)


def niftis():
    for kind in (nibabel.Nifti1Image, nibabel.Nifti2Image):
        nibabel.save(kind(PIXELS, np.diag([1, -2, 3, 1])), f"{kind.__name__}.nii")


def dicoms():
    write_enhanced("enhanced", PIXELS.reshape(4, 5, 6), [0, 2, 0, 2], True)
    write_ultrasound("echo", 1, [(0.1, 0.1)])
    ct_series(".", pixels=PIXELS[0])
    data = pydicom.dcmread(next(Path(pet()).iterdir()))
    data.set_pixel_data(np.zeros((9, 9), np.uint8), "MONOCHROME2", 8)
    data.save_as("pet")


def nrrds():
    placed_nrrd("list", PIXELS, *LIST_FIRST, 'space units: "um" "um" "mm"', before="none ")
    placed_nrrd("time", PIXELS, "kinds: domain domain domain time", after=" none")


def pictures():
    exif = Image.Exif()
    exif[274] = 6
    for name in ("a.jpg", "a.png"):
        Image.fromarray(PIXELS[0, 0]).save(name, exif=exif)


def rois():
    roi = roifile.ImagejRoi.frompoints([(1.5, 2), (5, 2), (3, 7)], name="a", z=1)
    roi.tofile("a.roi")
    roifile.roiwrite("a.zip", [roi], mode="w")


def drawn():
    slices = scan(pixels=np.zeros((9, 9, 9)), ImagePositionPatient=[0, 0, 0])
    shutil.rmtree("series")
    for z, plane in enumerate(slices):
        plane.SOPInstanceUID, plane.ImagePositionPatient = str(z), [0, 0, z]
    ball, shapes = np.indices((9, 9, 9)).sum(0) < 5, [("POLYLINE", [(1, 2), (7, 2)]), ("CIRCLE", [(4, 4), (6, 4)])]
    for kind in ("BINARY", "FRACTIONAL", "LABELMAP"):
        Path(segmentation(slices, {"a": ball}, kind)).rename(kind)
    Path(structure_set(slices[:3], {"a": 1.3})).rename("structures")
    Path("report").write_bytes(b"marks" + Path(measurement_report(slices[6], {"a": shapes})).read_bytes()[5:])
    Path("state").write_bytes(b"marks" + Path(presentation_state(slices[6], shapes)).read_bytes()[5:])
    Path("other.dcm").unlink()


WRITERS = {
    "drawn": drawn,
    "tiff": tiffs,
    "nifti": niftis,
    "dicom": dicoms,
    "nrrd": nrrds,
    "picture": pictures,
    "rois": rois,
}

if __name__ == "__main__":
    for parser in (*TEXTS, *WRITERS):
        Path(parser).mkdir(exist_ok=True)
        os.chdir(parser)
        for number, text in enumerate(TEXTS.get(parser, ())):
            Path(f"{number}.txt").write_text(text)
        WRITERS.get(parser, lambda: None)()
        os.chdir("..")
