"""The statistics of an object's values, in the units that its file gives."""

import csv
from pathlib import Path

import numpy as np
import pydicom
import pytest
from exported_files import EXPORTS, ct_series, solid, two_channels
from program_support import read, report, run

KEYS = ("mean", "sd", "min", "max", "median")


def statistics(values):
    inside = values[read("m.nrrd") > 0].astype(float)
    return pytest.approx([inside.mean(), inside.std(), inside.min(), inside.max(), np.median(inside)], rel=1e-3)


def pet(**changes):
    """An hour after 350 MBq of fluorine-18 were given to 70 kg, across midnight."""
    drug = pydicom.Dataset()
    drug.RadiopharmaceuticalStartTime, drug.RadionuclideTotalDose, drug.RadionuclideHalfLife = "233000", 3.5e8, 6586.2
    tags = {
        "SOPClassUID": pydicom.uid.PositronEmissionTomographyImageStorage,
        "Modality": "PT",
        "Units": "BQML",
        "DecayCorrection": "START",
        "CorrectedImage": ["ATTN", "DECY"],
        "SeriesTime": "003000",
        "PatientWeight": 70,
        "RescaleSlope": 50.5,
        "RescaleIntercept": 0,
        "RadiopharmaceuticalInformationSequence": [drug],
    }
    return ct_series(**(tags | changes))


def test_each_channel_has_its_own():
    export = EXPORTS["ome-stack"]()
    channels = report(export.path, "-o", "m.nrrd", *export.clicks, "--channel=GFP")["intensity"]
    assert [[channel[key] for key in KEYS] for channel in channels] == [statistics(c) for c in two_channels()]
    assert "units" not in channels[0]


@pytest.mark.parametrize(
    ("series", "units", "gain", "offset"),
    [(ct_series, "HU", 2, -1000), (pet, "SUVbw", 50.5 * 70e3 / (3.5e8 * 2 ** (-3600 / 6586.2)), 0)],
)
def test_hounsfield_units_and_suv(series, units, gain, offset):
    result = report(series(), "-o", "m.nrrd", "--inside=40,30,6")
    (values,) = result["intensity"]
    assert ([values[key] for key in KEYS], values["units"]) == (
        statistics(gain * solid().astype(float) + offset),
        units,
    )
    assert not result["warnings"]
    Path("t.csv").write_text('image,inside\nseries,"40,30,6"\n')
    run("batch", "t.csv", "-o", "out")
    (row,) = csv.DictReader(Path("out/measurements.csv").read_text().splitlines())
    assert [float(row[f"intensity_{key}"]) for key in KEYS] == pytest.approx([values[key] for key in KEYS])
    assert row["intensity_units"] == units


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"PatientWeight": None}, "weight"),
        ({"DecayCorrection": "NONE"}, "decay"),
        ({"CorrectedImage": "DECY"}, "attenuation"),
        ({"AcquisitionTime": "001000"}, "later than its acquisition"),
    ],
)
def test_no_suv_is_guessed(changes, cause):
    result = report(pet(**changes), "-o", "m.nrrd", "--inside=40,30,6")
    assert (result["intensity"][0]["units"], result["intensity"][0]["max"]) == ("Bq/mL", 50.5 * solid().max())
    assert cause in result["warnings"][0]
