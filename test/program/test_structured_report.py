"""Measurement reports, read back by highdicom and dcmqi, and validated by dciodvfy."""

import json
import subprocess
import sys
from pathlib import Path

import highdicom
import pydicom
import pytest
from exported_files import ct_series
from program_support import report, run, write_ultrasound
from pydicom.sr.codedict import codes
from stored_values import pet
from visit_files import dicom_visit, visits


def opened(path):
    verdict = subprocess.run(["dciodvfy", path], capture_output=True, text=True, errors="replace", check=False).stderr
    assert "ComprehensiveSR" in verdict.split()
    assert not [line for line in verdict.splitlines() if line.startswith("Error")]
    known = {(c.value, c.scheme_designator): c.meaning for s in (codes.DCM, codes.SCT) for c in s.concepts.values()}
    for element in pydicom.dcmread(path).iterall():
        for item in element.value if element.keyword.endswith("CodeSequence") else []:
            if item.CodingSchemeDesignator in ("DCM", "SCT"):
                assert item.CodeMeaning.lower().split()[0] in known[item.CodeValue, item.CodingSchemeDesignator].lower()
    return highdicom.sr.srread(path)


def numbers(group):
    return {
        (m.name.meaning, m.derivation.meaning) if m.derivation else m.name.meaning: m.value
        for m in group.get_measurements()
    }


def by_dcmqi(path):
    reader = Path(sys.executable).parent / "tid1500reader"
    subprocess.run([reader, "--inputDICOM", path, "--outputMetadata", "read.json"], check=True, capture_output=True)
    return json.loads(Path("read.json").read_text())["Measurements"]


def test_it_refers_to_the_segmentation():
    marks = pet(), "--object=7:Läsion", "--inside=40,30,6"
    expected = report(*marks, "-o", "m.nrrd")
    run("segment", *marks, "-o", "m.seg.dcm", "--report=r.sr.dcm")
    segmentation = pydicom.dcmread("m.seg.dcm")
    (group,) = opened("r.sr.dcm").content.get_volumetric_roi_measurement_groups()
    assert group.referenced_segment.referenced_sop_instance_uid == segmentation.SOPInstanceUID
    assert (group.tracking_identifier, group.tracking_uid) == ("Läsion", segmentation.SegmentSequence[0].TrackingUID)
    wanted = {
        "Volume": expected["volume"],
        "Volume, high end of the 90% interval": expected["volume_interval"][1],
        "Long axis": expected["recist"]["long_axis"]["length"],
        ("SUVbw", "Maximum"): expected["intensity"][0]["max"],
        ("SUVbw", "Peak Value Within ROI"): expected["suv_peak"],
        "Total Lesion Glycolysis": expected["total_lesion_glycolysis"],
    }
    assert {name: numbers(group)[name] for name in wanted} == pytest.approx(wanted)
    (read,) = by_dcmqi("r.sr.dcm")
    assert (read["segmentationSOPInstanceUID"], read["ReferencedSegment"]) == (segmentation.SOPInstanceUID, 1)
    assert float(read["measurementItems"][0]["value"]) == pytest.approx(expected["volume"])

    run("measure", "series", "--mask=m.seg.dcm", "--report=again.sr.dcm")
    (again,) = opened("again.sr.dcm").content.get_volumetric_roi_measurement_groups()
    assert (again.tracking_uid, again.referenced_segment.referenced_sop_instance_uid) == (
        group.tracking_uid,
        segmentation.SOPInstanceUID,
    )


def test_without_a_segmentation_it_holds_the_outlines():
    run("segment", ct_series(), "--inside=40,30,6", "-o", "m.nrrd", "--report=r.sr.dcm")
    (group,) = opened("r.sr.dcm").content.get_volumetric_roi_measurement_groups()
    assert all(region.value.mean(axis=0) == pytest.approx((40.5, 30.5), abs=3) for region in group.roi)

    write_ultrasound("a.dcm", 1, [(0.05, 0.05)], StudyInstanceUID="1.2.4", PatientID="P7")
    run("segment", "a.dcm", "--inside=40,30", "--spacing=0.5", "-o", "m.nrrd", "--report=r.sr.dcm")
    (group,) = opened("r.sr.dcm").content.get_planar_roi_measurement_groups()
    assert numbers(group)["Area"] == pytest.approx(3.14 * 10 * 7.5, rel=0.03)


def test_a_lesion_keeps_its_identifier_through_its_visits():
    lesions = [((-2, -8, 0), 6), ((4, 15, 0), 6)]
    first, folder = dicom_visit(0, lesions, "20240102")
    folders = [
        folder,
        dicom_visit(1, [(lesions[0][0], 7.5), lesions[1]], "20240401")[1],
        dicom_visit(2, lesions[1:], "20240901")[1],
    ]
    marks = [*first.marks(), "--object=2", *first.marks(1), "--node"]
    run("follow", *folders, *marks, "-o", "out", "--report=r.sr.dcm")
    document = opened("r.sr.dcm")
    groups = document.content.get_volumetric_roi_measurement_groups()
    uids = [group.tracking_uid for group in groups]
    assert uids == uids[:2] * 3 and uids[0] != uids[1]
    assert [group["TrackingUniqueIdentifier"] for group in by_dcmqi("r.sr.dcm")] == uids
    assert [group.finding_type.meaning for group in groups[:2]] == ["Lesion", "Lymph node"]
    assert [numbers(group)["Volume"] for group in groups] == pytest.approx(
        [entry["volume"] for visit in visits(*folders, *marks) for entry in visit["objects"]]
    )
    for number in (1, 2, 3):
        segmentation = highdicom.seg.segread(f"out/visit-{number}.seg.dcm")
        assert [segment.TrackingUID for segment in segmentation.SegmentSequence] == uids[:2]
        assert groups[2 * number - 1].referenced_segment.referenced_sop_instance_uid == segmentation.SOPInstanceUID
    assert (document.StudyInstanceUID, len(document.PertinentOtherEvidenceSequence)) == ("1.2.4.2", 2)

    run("follow", *folders[:2], *marks, "-o", "fewer", "--report=r.sr.dcm")
    assert [group["TrackingUniqueIdentifier"] for group in by_dcmqi("r.sr.dcm")] == uids[:4]
