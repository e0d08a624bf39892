"""The user's points, as markups in the scene."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import slicer

from .nodes import add_private_node, remove_private_node

COLOURS = {
    "boundary": (1.0, 0.85, 0.0),
    "inside": (0.2, 0.5, 1.0),
    "outside": (1.0, 0.2, 0.2),
    "diameter": (1.0, 0.85, 0.0),
    "box": (1.0, 0.57, 0.0),
}
KINDS = tuple(COLOURS)

#: Kinds of two points: the ends of a diameter, and opposite corners. A third click starts anew.
PAIRS = ("diameter", "box")


class Point(NamedTuple):
    kind: str
    world: tuple[float, ...]
    #: Of the view that it was placed in; none if it was given as numbers.
    normal: tuple[float, ...] = ()


class Clicks:
    """Points that can be dragged and deleted like any markups, but are not saved with the scene."""

    def __init__(self, scene: Any) -> None:
        self._scene = scene
        self._nodes: dict[str, Any] = {}
        self._history: list[tuple[Any, str]] = []
        self._normals: dict[tuple[str, str], tuple[float, ...]] = {}
        #: The slice-to-RAS matrix, by rows, of the view of the first point.
        self.view: tuple[float, ...] = ()

    def add(self, kind: str, world: Iterable[float], slice_node: Any) -> None:
        """The slice node is the view of the click. A later point without one counts as clicked in the first view."""
        view = self.view
        if slice_node:
            view = tuple(slice_node.GetSliceToRAS().GetElement(row, column) for row in range(4) for column in range(4))
        if not self.points():
            self.view = view
        node = self.node(kind)
        if kind in PAIRS and node.GetNumberOfControlPoints() == 2:
            node.RemoveAllControlPoints()
        index = node.AddControlPointWorld(list(world))
        node.SetNthControlPointLabel(index, "")
        self._history.append((node, node.GetNthControlPointID(index)))
        self._normals[kind, node.GetNthControlPointID(index)] = view[2:12:4]

    def adopt(self, markup: Any, slice_node: Any) -> None:
        """Takes one of Slicer's lines as the diameter, or an ROI as the box. Slices are parallel to the given view."""
        if markup.IsA("vtkMRMLMarkupsROINode"):
            to_world, half = markup.GetObjectToWorldMatrix(), [size / 2 for size in markup.GetSize()]
            kind, points = "box", [to_world.MultiplyPoint([*(s * h for h in half), 1])[:3] for s in (-1, 1)]
        else:
            count = markup.GetNumberOfControlPoints()
            kind, points = "diameter", [markup.GetNthControlPointPositionWorld(i) for i in range(count)]
        self.node(kind).RemoveAllControlPoints()
        for point in points:
            self.add(kind, point, slice_node)

    def remove_last(self) -> None:
        while self._history:
            node, identifier = self._history.pop()
            index = node.GetNthControlPointIndexByID(identifier)
            if index >= 0 and node.GetScene():
                node.RemoveNthControlPoint(index)
                return

    def clear(self) -> None:
        for node in self._live().values():
            remove_private_node(node)
        self._nodes.clear()
        self._history.clear()
        self._normals.clear()

    def points(self) -> tuple[Point, ...]:
        return tuple(
            Point(
                kind,
                tuple(node.GetNthControlPointPositionWorld(index)),
                self._normals.get((kind, node.GetNthControlPointID(index)), self.view[2:12:4]),
            )
            for kind, node in self._live().items()
            for index in range(node.GetNumberOfControlPoints())
            if node.GetNthControlPointPositionStatus(index) == node.PositionDefined
        )

    def hovered(self) -> bool:
        """Whether the mouse is on one of the points."""
        displays = (node.GetDisplayNode() for node in self._live().values())
        return any(display.GetActiveComponentType() == display.ComponentControlPoint for display in displays)

    def node(self, kind: str) -> Any:
        """The point list of a kind, made on first use and again after the scene was closed."""
        if kind not in self._live():
            display = slicer.vtkMRMLMarkupsFiducialDisplayNode()
            display.SetSelectedColor(COLOURS[kind])
            display.SetPointLabelsVisibility(False)
            self._nodes[kind] = slicer.vtkMRMLMarkupsFiducialNode()
            add_private_node(self._scene, self._nodes[kind], display, f"Convex outline {kind}")
        return self._nodes[kind]

    def _live(self) -> dict[str, Any]:
        return {kind: node for kind, node in self._nodes.items() if node.GetScene()}
