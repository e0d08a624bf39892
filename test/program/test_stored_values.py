"""What a stored value means."""

import numpy as np
import pytest
from program_support import read, report
from stored_values import VALUES, click, pet, statistics


@pytest.mark.parametrize("name", VALUES)
def test_the_files_mapping_is_applied_and_named(name):
    path, values, units = VALUES[name]()
    result = report(path, "-o", "m.nrrd", "--inside=" + ",".join(map(str, click(values))))
    (found,) = result["intensity"]
    assert [found[key] for key in ("mean", "min", "max", "median")] == pytest.approx(
        statistics(values, read("m.nrrd")), rel=1e-3
    )
    assert found.get("units", "") == units
    assert read("m.nrrd").any(axis=0).sum() > 30
    assert bool(result["warnings"]) == np.isnan(values).any(), result["warnings"]


@pytest.mark.parametrize(
    ("changes", "units", "cause"),
    [
        ({"drug": {"RadiopharmaceuticalStartTime": "000000"}}, "Bq/mL", "00:00:00"),
        ({"drug": {"RadiopharmaceuticalStartTime": "010000"}}, "SUVbw", "four half-lives"),
        ({"drug": {"RadionuclideTotalDose": 10}}, "SUVbw", "to be in MBq"),
        ({"Units": "GML", "SUVType": "LBM", "PatientSize": None}, "SUVlbm", "height"),
        ({"Units": "GML", "SUVType": "IBW", "PatientSex": "O"}, "SUVbw", "mean of both"),
        ({"Units": "CNTS"}, "CNTS", "its units are"),
    ],
)
def test_a_doubtful_suv_is_named(changes, units, cause):
    result = report(pet(**changes), "-o", "m.nrrd", "--inside=40,30,6")
    assert result["intensity"][0]["units"] == units
    assert cause in result["warnings"][0]
