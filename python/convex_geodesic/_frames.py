"""A pandas DataFrame as the table that the core reads."""

import csv
import io
from typing import Any

import numpy as np


def _cell(value: Any, column: str) -> str:
    if isinstance(value, float | np.floating):
        # A column of whole numbers with a gap holds floats.
        return str(int(value)) if float(value).is_integer() else str(value)
    if not isinstance(value, list | tuple | np.ndarray):
        return str(value)
    if any(np.ndim(part) > 0 for part in value):
        return " ".join(_cell(point, "") for point in value)
    separator = {"slices": ":", "spacing": " "}.get(column.strip().lstrip("-").lower(), ",")
    return separator.join(_cell(part, "") for part in value)


def as_csv(frame: Any) -> str:
    if not hasattr(frame, "itertuples"):
        raise TypeError(f"table is of type {type(frame).__name__}; give the path of a CSV, or a pandas DataFrame")
    if named := [name for name in frame.index.names if name is not None and name not in frame.columns]:
        frame = frame.reset_index(named)
    columns = [str(name) for name in frame.columns]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    for row, gaps in zip(frame.itertuples(index=False, name=None), frame.isna().to_numpy(), strict=True):
        writer.writerow(["" if gap else _cell(*pair) for gap, *pair in zip(gaps, row, columns, strict=True)])
    return text.getvalue()
