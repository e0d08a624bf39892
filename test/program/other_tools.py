"""Masks and marks of the solid in exported_files, as other programs write them."""

from pathlib import Path

import highdicom as hd
import numpy as np
import pydicom
from exported_files import ct_series
from pydicom.sr.codedict import codes

PATIENT = {"PatientBirthDate": "", "PatientSex": "", "AccessionNumber": "", "ReferringPhysicianName": ""}
INSTANCE = {
    "series_instance_uid": "1.2.8",
    "series_number": 2,
    "sop_instance_uid": "1.2.9",
    "instance_number": 1,
    "manufacturer": "x",
}
DEVICE = {"manufacturer_model_name": "x", "software_versions": "1", "device_serial_number": "1"}


def scan(folder="series", **options):
    """Writes a series, and returns its slices from first to last."""
    return [
        pydicom.dcmread(path) for path in sorted(Path(ct_series(folder, **PATIENT | options)).iterdir(), reverse=True)
    ]


def saved(data):
    data.save_as("other.dcm")
    return "other.dcm"


def item(**elements):
    data = pydicom.Dataset()
    data.update(elements)
    return data


def reference(plane):
    return [item(ReferencedSOPClassUID=plane.SOPClassUID, ReferencedSOPInstanceUID=plane.SOPInstanceUID)]


def segmentation(slices, masks, kind="BINARY", **options):
    tissue = codes.SCT.Tissue
    segments = [hd.seg.SegmentDescription(i + 1, name, tissue, tissue, "MANUAL") for i, name in enumerate(masks)]
    pixels = np.stack(list(masks.values()), -1).astype(float if kind == "FRACTIONAL" else np.uint8)
    return saved(hd.seg.Segmentation(slices, pixels, kind, segments, **INSTANCE, **DEVICE, **options))


def to_patient(plane, points):
    along, down = 0.8 * np.reshape(plane.ImageOrientationPatient, (2, 3)).astype(float)
    return np.array(plane.ImagePositionPatient, float) + [x * along + y * down for x, y in points]


def structure_set(slices, scales, frame="1.2.5"):
    """For each name, the solid at that scale. A structure without a scale is a point."""
    turn = np.linspace(0, 2 * np.pi, 90, endpoint=False)
    rois, drawn = [], []
    for number, (name, scale) in enumerate(scales.items(), 4):
        contours = [] if scale else [item(ContourGeometricType="POINT", ContourData=[0, 0, 0])]
        for z, plane in enumerate(slices):
            if (size := np.sqrt(max(0, scale**2 - ((z - 6) / 4.7) ** 2))) > 0:
                loop = to_patient(plane, np.c_[40 + 20 * size * np.cos(turn), 30 + 15 * size * np.sin(turn)])
                data = [f"{value:.3f}" for value in loop.flat]
                contours.append(
                    item(ContourGeometricType="CLOSED_PLANAR", ContourData=data, ContourImageSequence=reference(plane))
                )
        rois.append(item(ROINumber=number, ROIName=name, ReferencedFrameOfReferenceUID=frame))
        drawn.insert(0, item(ReferencedROINumber=number, ContourSequence=contours))
    data = item(
        SOPClassUID=pydicom.uid.RTStructureSetStorage,
        SOPInstanceUID="1.2.9",
        Modality="RTSTRUCT",
        StructureSetROISequence=rois,
        ROIContourSequence=drawn,
    )
    data.save_as("other.dcm", implicit_vr=True, enforce_file_format=True)
    return "other.dcm"


def measurement_report(plane, lesions, in_patient=False):
    """Each shape of a lesion is what one of its lengths was measured on."""
    groups = []
    for name, shapes in lesions.items():
        places = [
            hd.sr.CoordinatesForMeasurement3D(kind, to_patient(plane, points), plane.FrameOfReferenceUID)
            if in_patient
            else hd.sr.CoordinatesForMeasurement(
                kind, np.add(points, 0.5), hd.sr.SourceImageForRegion.from_source_image(plane)
            )
            for kind, points in shapes
        ]
        lengths = [
            hd.sr.Measurement(codes.SCT.Length, 1, codes.UCUM.Millimeter, referenced_coordinates=[at]) for at in places
        ]
        groups.append(
            hd.sr.MeasurementsAndQualitativeEvaluations(hd.sr.TrackingIdentifier(hd.UID(), name), measurements=lengths)
        )
    content = hd.sr.MeasurementReport(hd.sr.ObservationContext(), codes.LN.CTUnspecifiedBodyRegion, groups)
    return saved(hd.sr.Comprehensive3DSR([plane], content[0], **INSTANCE))


def presentation_state(plane, shapes):
    layer = hd.pr.GraphicLayer("A", 1)
    graphics = [hd.pr.GraphicObject(kind, np.add(points, 0.5), "PIXEL") for kind, points in shapes]
    notes = [hd.pr.GraphicAnnotation([plane], layer, graphic_objects=graphics)]
    return saved(
        hd.pr.GrayscaleSoftcopyPresentationState(
            [plane], **INSTANCE, **DEVICE, content_label="A", graphic_annotations=notes, graphic_layers=[layer]
        )
    )
