"""Finds a segment's lesion in a later scan, and keeps the changes in a table."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import vtk
from numpy.typing import NDArray

from .faults import SegmentationError
from .grids import source_of
from .job import IMAGE, Worker
from .pieces import Pieces
from .result import Outline, numbers, warnings_in
from .stack import Stack, grid_view

TABLE = "Convex outline: growth"

#: The attribute that marks the table, which the user may rename.
ROLE = "ConvexGeodesic.Growth"


def _stack_of(volume: Any) -> Stack:
    source, parent = source_of(volume), volume.GetParentTransformNode()
    if min(source.GetDimensions()) < 2:
        raise SegmentationError(f"{volume.GetName()} is one slice; only a lesion in a volume can be followed")
    return Stack(source, parent, grid_view(source, parent))


class Change:
    """What is not known is None. docs/growth.md explains the verdicts and findings."""

    def __init__(self, stack: Stack, runs: NDArray[np.int64], values: dict[str, str]) -> None:
        #: The lesion in the later scan.
        self.outline = Outline(stack, runs, values) if runs.size else None
        self.verdict, self.finding = values["verdict"], values["finding"]
        self.first_volume, self.first_long_axis = float(values["firstVolume"]), float(values["firstLongAxis"])
        self.ratio = float(values["volumeRatio"]) if "volumeRatio" in values else None
        self.ratio_interval = numbers(values.get("volumeRatioInterval", "")) or None
        self.doubling_days = float(values["doublingDays"]) if "doublingDays" in values else None
        self.doubtful = values["doubtful"] == "true"
        self.warnings = warnings_in(values, stack)

    def summary(self) -> list[str]:
        line = f"Verdict: {self.verdict}" + ("" if self.finding in ("found", "gone") else f" ({self.finding})")
        if self.outline and self.ratio and self.ratio_interval:
            line += ". Volume times {:.2f}, nine times in ten {:.2f} to {:.2f}".format(self.ratio, *self.ratio_interval)
        return [line, *(f"Warning: {warning}" for warning in self.warnings)]

    def cells(self) -> dict[str, str | float | None]:
        low, high = self.ratio_interval or (None, None)
        absent = 0.0 if self.finding == "gone" else None
        return {
            "Verdict": self.verdict,
            "Volume ratio": self.ratio,
            "Ratio, low": low,
            "Ratio, high": high,
            "Doubling days": self.doubling_days,
            "First volume (mL)": self.first_volume,
            "Later volume (mL)": self.outline.volume if self.outline else absent,
            "First long axis (mm)": self.first_long_axis,
            "Later long axis (mm)": self.outline.long_axis if self.outline else absent,
            "Finding": self.finding,
            "Doubtful": "yes" if self.doubtful else "no",
            "Warnings": " | ".join(self.warnings),
        }


class Following:
    """One search, in the background, from the segment's piece that is nearest to a point or else largest."""

    def __init__(
        self,
        program: str,
        segmentation: Any,
        segment: str | None,
        first: Any,
        later: Any,
        days: float | None = None,
        near: Sequence[float] = (),
    ) -> None:
        if later is None or later is first:
            raise SegmentationError("there is no later scan; load one, and choose it")
        if days is not None and not 0 < days < math.inf:
            raise SegmentationError(f"{days} is not the days between two scans; give a number above 0, or none")
        before, self._after = _stack_of(first), _stack_of(later)
        pieces = Pieces(segmentation, segment, source_of(first), first.GetParentTransformNode())
        self._warnings = []
        if pieces.count > 1 and not len(near):
            self._warnings.append(
                f"the segment has {pieces.count} pieces, and the largest was followed; for another, put a point on it"
            )
        chosen = segmentation.GetSegmentation().GetSegment(segment)
        self._colour, self._later = chosen.GetColor(), later
        self._names = {"Lesion": chosen.GetName(), "First scan": first.GetName(), "Later scan": later.GetName()}
        self._days = days
        mask = before.volume_of(pieces.near(near).labelmap())
        self.worker = Worker(program, {IMAGE: before.volume(), "mask.nrrd": mask, "later.nrrd": self._after.volume()})
        self.worker.ask(["--follow", "later.nrrd", str(days or "unknown"), "--mask", "mask.nrrd"])

    def change(self) -> Change:
        """Waits for it, and ends the process."""
        try:
            change = Change(self._after, *self.worker.result())
        finally:
            self.worker.close()
        change.warnings += self._warnings
        return change

    def record(self, change: Change) -> Any:
        """Adds the lesion to the scene as a segmentation of the later scan, and a row to the table that it returns."""
        scene = self._later.GetScene()
        if scene is None:
            raise SegmentationError("the later scan was removed from the scene; load it again")
        if change.outline:
            name = f"{self._names['Lesion']} in {self._names['Later scan']}"
            segmentation = scene.AddNewNodeByClass("vtkMRMLSegmentationNode", scene.GenerateUniqueName(name))
            segmentation.SetAndObserveTransformNodeID(self._later.GetTransformNodeID())
            segmentation.SetReferenceImageGeometryParameterFromVolumeNode(self._later)
            segment = change.outline.add_to(segmentation, self._names["Lesion"])
            segmentation.GetSegmentation().GetSegment(segment).SetColor(self._colour)
        return _add_row(scene, {**self._names, "Days": self._days, **change.cells()})


def _add_row(scene: Any, cells: dict[str, str | float | None]) -> Any:
    """As text, since a column of numbers has no empty cell."""
    tables = (
        scene.GetNthNodeByClass(i, "vtkMRMLTableNode") for i in range(scene.GetNumberOfNodesByClass("vtkMRMLTableNode"))
    )
    table = next((table for table in tables if table.GetAttribute(ROLE)), None)
    if table is None:
        table = scene.AddNewNodeByClass("vtkMRMLTableNode", TABLE)
        table.SetAttribute(ROLE, "true")
        table.SetUseColumnTitleAsColumnHeader(True)
    for name in cells:
        if table.GetColumnIndex(name) < 0:
            column = vtk.vtkStringArray()
            column.SetName(name)
            table.AddColumn(column)
    row = table.AddEmptyRow()
    for name, cell in cells.items():
        text = "" if cell is None else cell if isinstance(cell, str) else f"{cell:.5g}"
        table.SetCellText(row, table.GetColumnIndex(name), text)
    return table
