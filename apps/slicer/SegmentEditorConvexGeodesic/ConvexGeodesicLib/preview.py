"""Shows a result that has not been applied."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import slicer

from .nodes import add_private_node, remove_private_node

COLOUR = (1.0, 0.85, 0.0)
FILL_OPACITY = 0.2
NEXT_CLICK_COLOUR = (0.0, 0.9, 1.0)


class Preview:
    """A segmentation of its own, so that the user's segments and their history stay as they are."""

    def __init__(self, scene: Any) -> None:
        self._scene = scene
        self.node: Any = None
        self.next_click: Any = None

    def show(self, labelmap: Any, parent: Any) -> None:
        """`parent` is the transform node under which the labelmap lies, or None."""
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
            self.node.GetSegmentation().AddSegment(segment)
        self.node.SetAndObserveTransformNodeID(parent.GetID() if parent else None)
        copy = slicer.vtkOrientedImageData()
        copy.DeepCopy(labelmap)
        self.node.GetSegmentation().GetNthSegment(0).AddRepresentation(name, copy)

    def suggest(self, world: Iterable[float]) -> None:
        """Rings the place where one more boundary point would help most. It is locked, so clicks pass through it."""
        if self.next_click is None or not self.next_click.GetScene():
            display = slicer.vtkMRMLMarkupsDisplayNode()
            display.SetGlyphType(display.Circle2D)
            display.SetSelectedColor(NEXT_CLICK_COLOUR)
            display.SetSliceProjection(True)
            self.next_click = slicer.vtkMRMLMarkupsFiducialNode()
            self.next_click.SetLocked(True)
            add_private_node(self._scene, self.next_click, display, "Convex outline: next click")
        self.next_click.RemoveAllControlPoints()
        self.next_click.SetNthControlPointLabel(self.next_click.AddControlPointWorld(list(world)), "next")

    def hide(self) -> None:
        for node in (self.node, self.next_click):
            if node is not None:
                remove_private_node(node)
        self.node = self.next_click = None
