"""Results as plain data, and cohorts from a DataFrame."""

import json

import convex_geodesic as cg
import numpy as np
import pandas as pd
import pytest
import SimpleITK as sitk
from shapes import clicks, ellipse, noisy


def test_to_dict_is_plain_and_repeats_the_result():
    result = cg.segment(noisy(ellipse()), boundary=clicks(), model="dubins")
    stored = json.loads(json.dumps(result.to_dict()))
    assert (stored["software_version"], stored["area"]) == (cg.__version__, result.measurements.area)
    again = cg.segment(noisy(ellipse()), request=stored)
    np.testing.assert_array_equal(again.mask, result.mask)
    assert again.to_dict()["request"]["options"]["model"] == "dubins"


def test_a_dataframe_gives_the_rows_of_table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sitk.WriteImage(sitk.GetImageFromArray(noisy(ellipse())), "a.png")
    cohort = pd.DataFrame({"image": "a.png", "boundary": [clicks()] * 2, "--model": ["dubins", None], "visit": [1, 2]})
    rows = pd.read_csv(cg.run_cohort(cohort, "out", threads=1).table)
    assert list(rows["visit"]) == [1, 2]
    for row, model in zip(rows.itertuples(), ["dubins", "elastica"], strict=True):
        (alone,) = pd.DataFrame(cg.segment("a.png", boundary=clicks(), model=model).table()).itertuples()
        assert (row.area, row.support) == pytest.approx((alone.area, alone.support), rel=1e-6)
        assert row.software_version == alone.software_version == cg.__version__
