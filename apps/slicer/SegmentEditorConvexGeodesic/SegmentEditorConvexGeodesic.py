"""The hidden module that registers the effect, and its self-test for the Slicer desktop."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import slicer
from slicer.ScriptedLoadableModule import ScriptedLoadableModule, ScriptedLoadableModuleTest


class SegmentEditorConvexGeodesic(ScriptedLoadableModule):  # type: ignore[misc]
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        parent.title = "Segment Editor Convex Geodesic"
        parent.categories = ["Segmentation"]
        parent.dependencies = ["Segmentations", "Markups", "ConvexGeodesicSegmentation"]
        parent.contributors = ["ConvexGeodesic maintainers"]
        parent.helpText = "Adds the Convex outline effect to the Segment Editor."
        parent.hidden = True
        slicer.app.connect("startupCompleted()", self.registerEditorEffect)

    def registerEditorEffect(self) -> None:
        import qSlicerSegmentationsEditorEffectsPythonQt as effects

        effect = effects.qSlicerSegmentEditorScriptedEffect(None)
        source = Path(__file__).parent / "SegmentEditorConvexGeodesicLib" / "SegmentEditorEffect.py"
        effect.setPythonSource(source.as_posix())
        effect.self().register()


class SegmentEditorConvexGeodesicTest(ScriptedLoadableModuleTest):  # type: ignore[misc]
    def runTest(self) -> None:
        self.test_one_click_fills_a_disc_and_can_be_undone()

    def test_one_click_fills_a_disc_and_can_be_undone(self) -> None:
        scene = slicer.mrmlScene
        scene.Clear(0)
        y, x = np.mgrid[:80, :80]
        disc = (np.hypot(x - 40, y - 40) < 20)[None]
        volume = slicer.util.addVolumeFromArray(100 * disc.astype(np.int16))
        segmentation = scene.AddNewNodeByClass("vtkMRMLSegmentationNode")
        segmentation.CreateDefaultDisplayNodes()
        segmentation.SetReferenceImageGeometryParameterFromVolumeNode(volume)
        segment = segmentation.GetSegmentation().AddEmptySegment()

        # Slicer can start a test before it announces the end of its start.
        editor = slicer.qMRMLSegmentEditorWidget()
        if editor.effectByName("ConvexGeodesic") is None:
            slicer.modules.SegmentEditorConvexGeodesicInstance.registerEditorEffect()
            editor.updateEffectList()
        editor.setMRMLScene(scene)
        editor.setMRMLSegmentEditorNode(scene.AddNewNodeByClass("vtkMRMLSegmentEditorNode"))
        editor.setSegmentationNode(segmentation)
        editor.setSourceVolumeNode(volume)
        editor.setCurrentSegmentID(segment)
        editor.setActiveEffectByName("ConvexGeodesic")

        effect = editor.activeEffect().self()
        axial = slicer.vtkMRMLSliceNode()
        effect.logic.clicks.add("inside", (40, 40, 0), axial)
        effect.onApply()
        filled = slicer.util.arrayFromSegmentBinaryLabelmap(segmentation, segment, volume) > 0
        self.assertLess((filled != disc).sum(), 0.05 * disc.sum())
        editor.undo()
        self.assertFalse(slicer.util.arrayFromSegmentBinaryLabelmap(segmentation, segment, volume).any())
        editor.setActiveEffect(None)
