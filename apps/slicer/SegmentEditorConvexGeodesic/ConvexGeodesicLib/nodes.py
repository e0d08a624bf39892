"""Nodes that belong to the effect and not to the user."""

from __future__ import annotations

from typing import Any


def add_private_node(scene: Any, node: Any, display: Any, name: str) -> None:
    """Adds a node and its display node, so that neither is listed, saved or active."""
    node.SetName(name)
    node.SetHideFromEditors(True)
    node.SetSaveWithScene(False)
    display.SetSaveWithScene(False)
    node.SetAndObserveDisplayNodeID(scene.AddNode(display).GetID())
    # Slicer makes any new markups node the one that the user's next points go to.
    selection = scene.GetNodeByID("vtkMRMLSelectionNodeSingleton")
    active = (selection.GetActivePlaceNodeClassName(), selection.GetActivePlaceNodeID()) if selection else None
    scene.AddNode(node)
    if active and selection.GetActivePlaceNodeID() == node.GetID():
        selection.SetReferenceActivePlaceNodeClassName(active[0])
        selection.SetReferenceActivePlaceNodeID(active[1])


def remove_private_node(node: Any) -> None:
    """Removes both, unless closing the scene has done so."""
    for part in (node, node.GetDisplayNode()):
        if part is not None and part.GetScene():
            part.GetScene().RemoveNode(part)
