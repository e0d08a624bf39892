"""A Segment Editor without widgets, on Slicer's own editing logic."""

from typing import Any

import numpy as np
import slicer
from numpy.typing import ArrayLike
from phantom import Mask, segment_mask


class SegmentEditor:
    """Forwards an effect's calls to vtkSlicerSegmentEditorLogic, as qSlicerSegmentEditorAbstractEffect does."""

    ModificationModeAdd = slicer.vtkSlicerSegmentEditorLogic.ModificationModeAdd
    ModificationModeRemove = slicer.vtkSlicerSegmentEditorLogic.ModificationModeRemove

    def __init__(self, volume: Any, parent: Any = None) -> None:
        """Edits the first of two segments of a new segmentation, which lies under the transform node `parent`."""
        scene = volume.GetScene()
        self.volume = volume
        self.segmentation = scene.AddNewNodeByClass("vtkMRMLSegmentationNode")
        self.segmentation.CreateDefaultDisplayNodes()
        self.segmentation.SetAndObserveTransformNodeID(parent.GetID() if parent else None)
        self.segmentation.SetReferenceImageGeometryParameterFromVolumeNode(volume)
        self.settings = scene.AddNode(slicer.vtkMRMLSegmentEditorNode())
        self.logic = slicer.vtkSlicerSegmentEditorLogic()
        self.logic.SetMRMLScene(scene)
        self.logic.SetSegmentEditorNode(self.settings)
        self.logic.SetSegmentationNode(self.segmentation)
        self.logic.SetSourceVolumeNode(volume)
        self.logic.SetMaximumNumberOfUndoStates(10)
        for name in ("first", "second"):
            self.segmentation.GetSegmentation().AddEmptySegment(name)
        self.settings.SetSelectedSegmentID("first")

    def parameterSetNode(self) -> Any:
        return self.settings

    def sourceVolumeImageData(self) -> Any:
        return self.logic.GetAlignedSourceVolume() if self.logic.UpdateAlignedSourceVolume() else None

    def saveStateForUndo(self) -> None:
        self.logic.SaveStateForUndo()

    def modifySelectedSegmentByLabelmap(self, labelmap: Any, mode: Any) -> None:
        segment = self.settings.GetSelectedSegmentID()
        self.logic.ModifySegmentByLabelmap(self.segmentation, segment, labelmap, mode, True, False)

    def mask(self, segment: str = "first") -> Mask:
        return segment_mask(self.segmentation, segment, self.volume)

    def paint(self, segment: str, mask: Mask) -> None:
        labelmap = self.volume.GetScene().AddNewNodeByClass("vtkMRMLLabelMapVolumeNode")
        slicer.util.updateVolumeFromArray(labelmap, mask.astype(np.uint8))
        labelmap.CopyOrientation(self.volume)
        segmentations = slicer.vtkSlicerSegmentationsModuleLogic
        image = segmentations.CreateOrientedImageDataFromVolumeNode(labelmap)
        self.logic.ModifySegmentByLabelmap(self.segmentation, segment, image, self.ModificationModeAdd, True, False)


def slice_view(scene: Any, orientation: str, through: ArrayLike) -> Any:
    """Slicer's Axial, Sagittal or Coronal view through a RAS point."""
    slicer.vtkMRMLSliceNode.AddDefaultSliceOrientationPresets(scene)
    view = scene.AddNewNodeByClass("vtkMRMLSliceNode")
    assert view.SetOrientation(orientation)
    view.JumpSliceByCentering(*np.asarray(through))
    return view
