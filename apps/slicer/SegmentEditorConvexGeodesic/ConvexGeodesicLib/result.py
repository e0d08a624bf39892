"""An answer of the CLI module, in the scene's coordinates."""

from __future__ import annotations

from typing import Any

import numpy as np
import slicer
import vtk
from numpy.typing import NDArray

from .faults import SegmentationError
from .stack import Stack


def numbers(text: str) -> tuple[float, ...]:
    return tuple(float(number) for number in text.split(",") if number)


def _rounded(size: float) -> str:
    return np.format_float_positional(size, precision=3, fractional=False, trim="-")


def warnings_in(values: dict[str, str], stack: Stack) -> list[str]:
    return [stack.in_ras(warning) for warning in values["warnings"].split(" | ") if warning]


class Outline:
    """Lengths are in mm, areas in mm² and volumes in mL. Points are RAS."""

    def __init__(self, stack: Stack, runs: NDArray[np.int64], values: dict[str, str]) -> None:
        if not runs.size:
            raise SegmentationError("the outline holds no voxel; place the points further apart")
        #: Every return parameter of the CLI module, as text.
        self.values = values
        #: vtkOrientedImageData on the volume's grid, under the transform node `parent` or None.
        self.labelmap, self.parent = stack.to_labelmap(runs), stack.parent
        self.area = float(values["area"])
        #: None for an outline in one slice.
        self.volume = float(values["volume"]) or None
        #: Where the volume, or without one the area, lies nine times in ten.
        self.interval = numbers(values["volumeInterval" if self.volume else "areaInterval"])
        #: RECIST's, and the two ends of each.
        self.long_axis, self.short_axis = float(values["longAxis"]), float(values["shortAxis"])
        ends = [stack.to_world(end) for end in np.reshape(numbers(values["recistEnds"]), (4, 3))]
        self.axes = [ends[:2], ends[2:]] if self.long_axis else []
        self.doubtful = values["doubtful"] == "true"
        self.warnings = warnings_in(values, stack)
        #: Where one more boundary point would help most, or None.
        self.next_click = stack.to_world(numbers(values["nextClick"])) if len(values["nextClick"]) > 1 else None

    def summary(self) -> list[str]:
        if self.volume:
            shape = "one solid" if self.values["foundShape"] == "solid" else "a stack of outlines"
            lines = [f"Volume {_rounded(self.volume)} mL, as {shape}", "Nine times in ten between {} and {} mL"]
        else:
            lines = [f"Area {self.area:.1f} mm², perimeter {float(self.values['perimeter']):.1f} mm"]
            lines.append("Nine times in ten between {} and {} mm²")
        lines[1] = lines[1].format(*map(_rounded, self.interval))
        if self.axes:
            lines.append(f"RECIST: long axis {self.long_axis:.1f} mm, short axis {self.short_axis:.1f} mm")
        if self.doubtful:
            lines.append("Doubtful: check the outline, and click its true edge near the blue cross")
        return lines + [f"Warning: {warning}" for warning in self.warnings]

    def add_to(self, segmentation: Any, name: str) -> str:
        """Adds a segment to a segmentation node, and returns its ID."""
        labelmap = slicer.vtkOrientedImageData()
        labelmap.DeepCopy(self.labelmap)
        if segmentation.GetParentTransformNode() is not self.parent:
            between = vtk.vtkGeneralTransform()
            slicer.vtkMRMLTransformNode.GetTransformBetweenNodes(
                self.parent, segmentation.GetParentTransformNode(), between
            )
            slicer.vtkOrientedImageDataResample.TransformOrientedImage(labelmap, between)
        segmentation.CreateDefaultDisplayNodes()
        return str(segmentation.AddSegmentFromBinaryLabelmapRepresentation(labelmap, name))
