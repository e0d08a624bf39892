"""Shows a result that has not been applied."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import slicer

from .nodes import add_private_node, remove_private_node
from .result import Outline

COLOUR = (1.0, 0.85, 0.0)
FILL_OPACITY = 0.2
NEXT_CLICK_COLOUR = (0.0, 0.9, 1.0)
AXIS_COLOUR = (0.3, 1.0, 0.4)


class Preview:
    """A segmentation of its own, so that the user's segments and their history stay as they are."""

    def __init__(self, scene: Any) -> None:
        self._scene = scene
        self.node: Any = None
        #: The cross where one more point would help most, and RECIST's axes, by their names.
        self.marks: dict[str, Any] = {}

    def show(self, outline: Outline) -> None:
        self._fill(outline.labelmap, outline.parent)
        self._mark("next click", [] if outline.next_click is None else [outline.next_click])
        for index, name in enumerate(("long axis", "short axis")):
            self._mark(name, outline.axes[index] if outline.axes else [])

    def hide(self) -> None:
        tree = self._scene.GetSubjectHierarchyNode()
        if self.node is not None and (item := tree.GetItemByDataNode(self.node)):
            tree.RemoveItem(item, False, False)
        for node in (self.node, *self.marks.values()):
            if node is not None:
                remove_private_node(node)
        self.node = None
        self.marks.clear()

    def _fill(self, labelmap: Any, parent: Any) -> None:
        name = slicer.vtkSegmentationConverter.GetBinaryLabelmapRepresentationName()
        if self.node is None or not self.node.GetScene():
            segment = slicer.vtkSegment()
            segment.SetName("Preview")
            segment.SetColor(COLOUR)
            segment.AddRepresentation(name, slicer.vtkOrientedImageData())
            display = slicer.vtkMRMLSegmentationDisplayNode()
            display.SetOpacity2DFill(FILL_OPACITY)
            self.node = slicer.vtkMRMLSegmentationNode()
            add_private_node(self._scene, self.node, display, "Convex outline preview")
            # The desktop logs an error at each change of a segmentation that has no item in its tree of data.
            tree = self._scene.GetSubjectHierarchyNode()
            tree.CreateItem(tree.GetSceneItemID(), self.node)
            self.node.GetSegmentation().AddSegment(segment)
        self.node.SetAndObserveTransformNodeID(parent.GetID() if parent else None)
        copy = slicer.vtkOrientedImageData()
        copy.DeepCopy(labelmap)
        self.node.GetSegmentation().GetNthSegment(0).AddRepresentation(name, copy)

    def _mark(self, name: str, points: Sequence[Sequence[float]]) -> None:
        """A mark is locked, so clicks pass through it."""
        if name not in self.marks or not self.marks[name].GetScene():
            display = slicer.vtkMRMLMarkupsDisplayNode()
            display.SetPropertiesLabelVisibility(False)
            if name == "next click":
                self.marks[name] = slicer.vtkMRMLMarkupsFiducialNode()
                display.SetGlyphType(display.ThickCross2D)
                display.SetGlyphScale(5)
                display.SetSelectedColor(NEXT_CLICK_COLOUR)
            else:
                self.marks[name] = slicer.vtkMRMLMarkupsLineNode()
                display.SetGlyphType(display.Vertex2D)
                display.SetSelectedColor(AXIS_COLOUR)
                display.SetLineThickness(0.1)
            self.marks[name].SetLocked(True)
            add_private_node(self._scene, self.marks[name], display, f"Convex outline: {name}")
        node = self.marks[name]
        modifying = node.StartModify()
        node.RemoveAllControlPoints()
        for point in points:
            node.SetNthControlPointLabel(node.AddControlPointWorld(list(point)), "")
        node.EndModify(modifying)
