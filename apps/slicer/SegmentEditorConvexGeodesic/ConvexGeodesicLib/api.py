"""What another module calls. Both functions wait for their result, and raise SegmentationError if there is none."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import slicer

from .clicks import Point
from .faults import SegmentationError
from .grids import source_of
from .growth import Change, Following
from .job import Worker, installed_program
from .result import Outline
from .task import Settings, Task

#: RAS points, one such point, or a markups node.
Points = Any


def _points(kind: str, given: Points) -> Iterable[Point]:
    if isinstance(given, slicer.vtkMRMLMarkupsNode):
        placed = (
            i
            for i in range(given.GetNumberOfControlPoints())
            if given.GetNthControlPointPositionStatus(i) == given.PositionDefined
        )
        given = [tuple(given.GetNthControlPointPositionWorld(i)) for i in placed]
    places = np.atleast_2d(np.array(given, dtype=float))
    if places.size and (places.shape[1:] != (3,) or not np.isfinite(places).all()):
        raise SegmentationError(f"{kind} is not a list of points; give three finite RAS coordinates for each")
    return [Point(kind, tuple(place)) for place in places if place.size]


def outline(
    volume: Any,
    *,
    boundary: Points = (),
    inside: Points = (),
    outside: Points = (),
    diameter: Points = (),
    box: Points = (),
    through_volume: bool = True,
    **settings: Any,
) -> Outline:
    """Outlines one structure in a volume node, whose own slices are used. The other settings are those of Settings."""
    given = {"boundary": boundary, "inside": inside, "outside": outside, "diameter": diameter, "box": box}
    points = [point for kind, places in given.items() for point in _points(kind, places)]
    if not points:
        raise SegmentationError("there are no points; give three on the boundary, one inside, a diameter or a box")
    task = Task(source_of(volume), volume.GetParentTransformNode(), (), points, Settings(through_volume, **settings))
    with contextlib.closing(Worker(installed_program(), task.files())) as worker:
        worker.ask(task.options)
        return Outline(task.stack, *worker.result())


def follow(
    segmentation: Any, segment: str, first: Any, later: Any, *, days: float | None = None, near: Sequence[float] = ()
) -> Change:
    """Finds a segment of the volume node `first`, given by its ID, in the volume node `later`. Of several pieces it
    takes the nearest to the RAS point `near`, or the largest. It adds nothing to the scene."""
    return Following(installed_program(), segmentation, segment, first, later, days, near).change()
