"""The effect's widgets and mouse handling. Everything else is in ConvexGeodesicLib, which needs no Qt."""

from __future__ import annotations

import time
from pathlib import Path
from typing import Any

import qt
import slicer
import vtk
from ConvexGeodesicLib.clicks import KINDS
from ConvexGeodesicLib.job import MODELS, SHAPES, SegmentationError
from ConvexGeodesicLib.logic import EffectLogic
from SegmentEditorEffects import AbstractScriptedSegmentEditorEffect

IDLE_MILLISECONDS, BUSY_MILLISECONDS = 40, 10

#: Shorter work shows no progress, so the numbers stay legible during a drag.
QUIET_SECONDS = 0.3


class SegmentEditorEffect(AbstractScriptedSegmentEditorEffect):  # type: ignore[misc]
    def __init__(self, scriptedEffect: Any) -> None:
        scriptedEffect.name = "ConvexGeodesic"
        scriptedEffect.title = "Convex outline"
        scriptedEffect.perSegment = True
        super().__init__(scriptedEffect)
        self.logic = EffectLogic(scriptedEffect, slicer.mrmlScene, slicer.modules.convexgeodesicsegmentation.path)
        self.timer = qt.QTimer()
        self.timer.setInterval(IDLE_MILLISECONDS)
        self.lastIdle = time.monotonic()
        self.connections: list[tuple[Any, str, Any]] = []
        self.connect(self.timer, "timeout()", self.refresh)

    def connect(self, sender: Any, signal: str, slot: Any) -> None:
        sender.connect(signal, slot)
        self.connections.append((sender, signal, slot))

    def cleanup(self) -> None:
        self.deactivate()
        for sender, signal, slot in self.connections:
            sender.disconnect(signal, slot)
        self.connections.clear()

    def clone(self) -> Any:
        import qSlicerSegmentationsEditorEffectsPythonQt as effects

        effect = effects.qSlicerSegmentEditorScriptedEffect(None)
        effect.setPythonSource(Path(__file__).as_posix())
        return effect

    def icon(self) -> Any:
        return qt.QIcon(str(Path(__file__).with_suffix(".png")))

    def helpText(self) -> str:
        return (
            "<html>Outline a rounded structure from a few clicks<br>. In any slice view, click three or more points on "
            "its edge, or one inside it. Add or drag points until the preview is right, then apply it.<p>"
            "Slices are taken parallel to the view of the first click. Through the volume, the "
            "result is one convex solid, which points in any view correct.</html>"
        )

    def setupOptionsFrame(self) -> None:
        effect = self.scriptedEffect
        kinds = qt.QHBoxLayout()
        self.kindButtons = {kind: qt.QRadioButton(kind.capitalize()) for kind in KINDS}
        self.kindButtons["boundary"].checked = True
        for button in self.kindButtons.values():
            kinds.addWidget(button)
        effect.addLabeledOptionsWidget("Click to add:", kinds)

        self.markup = slicer.qMRMLNodeComboBox()
        self.markup.nodeTypes = ["vtkMRMLMarkupsLineNode", "vtkMRMLMarkupsROINode"]
        self.markup.noneEnabled, self.markup.addEnabled, self.markup.removeEnabled = True, False, False
        self.markup.setMRMLScene(slicer.mrmlScene)
        self.markup.toolTip = "Takes a line as the diameter, or an ROI as the box. Slices are those of the red view."
        effect.addLabeledOptionsWidget("Start from:", self.markup)
        self.connect(self.markup, "nodeActivated(vtkMRMLNode*)", self.onMarkup)

        self.size = qt.QDoubleSpinBox()
        self.size.maximum, self.size.suffix, self.size.specialValueText = 10000, " mm", "unknown"
        self.size.toolTip = "Guides one inside point. It need only be right within a factor of two."
        effect.addLabeledOptionsWidget("Rough diameter:", self.size)

        self.throughVolume = qt.QCheckBox()
        self.throughVolume.toolTip = "Find the whole structure, and not only the clicked slices."
        effect.addLabeledOptionsWidget("Through the volume:", self.throughVolume)
        self.connect(self.throughVolume, "toggled(bool)", self.updateMRMLFromGUI)

        self.shape = qt.QComboBox()
        self.shape.addItems(list(SHAPES))
        self.shape.toolTip = "Through the volume: one convex solid, as for a lesion, or a stack, as for a vessel."
        effect.addLabeledOptionsWidget("Shape:", self.shape)
        self.connect(self.shape, "currentIndexChanged(int)", self.updateMRMLFromGUI)

        self.dents = qt.QCheckBox()
        self.dents.toolTip = "Let the outline leave convexity where a point or a clear edge says so."
        effect.addLabeledOptionsWidget("Follow dents:", self.dents)
        self.connect(self.dents, "toggled(bool)", self.updateMRMLFromGUI)

        self.model = qt.QComboBox()
        self.model.addItems(list(MODELS))
        self.model.toolTip = "elastica is smooth, reeds-shepp allows corners, and dubins bounds the curvature."
        effect.addLabeledOptionsWidget("Model:", self.model)
        self.connect(self.model, "currentIndexChanged(int)", self.updateMRMLFromGUI)

        self.message = qt.QLabel()
        self.message.wordWrap = True
        effect.addOptionsWidget(self.message)

        self.removeButton = qt.QPushButton("Remove last point")
        self.nextButton = qt.QPushButton("Next reading")
        self.clearButton = qt.QPushButton("Clear")
        self.applyButton = qt.QPushButton("Apply")
        actions = qt.QHBoxLayout()
        for button, slot in (
            (self.removeButton, self.logic.clicks.remove_last),
            (self.nextButton, self.logic.next_reading),
            (self.clearButton, self.logic.reset),
            (self.applyButton, self.onApply),
        ):
            actions.addWidget(button)
            self.connect(button, "clicked()", slot)
        effect.addOptionsWidget(actions)

    def setMRMLDefaults(self) -> None:
        self.scriptedEffect.setParameterDefault("ThroughVolume", 0)
        self.scriptedEffect.setParameterDefault("Dents", 0)
        self.scriptedEffect.setParameterDefault("Model", MODELS[0])
        self.scriptedEffect.setParameterDefault("Shape", SHAPES[0])

    def updateGUIFromMRML(self) -> None:
        self.logic.through_volume = self.scriptedEffect.integerParameter("ThroughVolume") != 0
        self.logic.dents = self.scriptedEffect.integerParameter("Dents") != 0
        self.logic.model = self.scriptedEffect.parameter("Model")
        self.logic.shape = self.scriptedEffect.parameter("Shape")
        for widget in (self.throughVolume, self.dents, self.shape, self.model):
            widget.blockSignals(True)
        self.throughVolume.checked = self.logic.through_volume
        self.dents.checked = self.logic.dents
        self.model.currentIndex = self.model.findText(self.logic.model)
        self.shape.currentIndex = self.shape.findText(self.logic.shape)
        for widget in (self.throughVolume, self.dents, self.shape, self.model):
            widget.blockSignals(False)

    def updateMRMLFromGUI(self, *_: object) -> None:
        # Setting one parameter refreshes every widget, so all are read first.
        through_volume, shape, model = int(self.throughVolume.checked), self.shape.currentText, self.model.currentText
        dents = int(self.dents.checked)
        self.scriptedEffect.setParameter("ThroughVolume", through_volume)
        self.scriptedEffect.setParameter("Dents", dents)
        self.scriptedEffect.setParameter("Model", model)
        self.scriptedEffect.setParameter("Shape", shape)
        self.updateGUIFromMRML()

    def activate(self) -> None:
        self.timer.start()

    def deactivate(self) -> None:
        self.timer.stop()
        self.logic.reset()

    def processInteractionEvents(self, interactor: Any, event: int, view: Any) -> bool:
        if event == vtk.vtkCommand.KeyPressEvent and interactor.GetKeySym() == "n":
            self.logic.next_reading()
            return True
        if event != vtk.vtkCommand.LeftButtonPressEvent or view.className() != "qMRMLSliceWidget":
            return False
        # Slicer moves the view on a click with a modifier, and drags the point that is under the mouse.
        if interactor.GetShiftKey() or interactor.GetControlKey() or interactor.GetAltKey():
            return False
        if self.logic.clicks.hovered():
            return False
        kind = next(kind for kind, button in self.kindButtons.items() if button.checked)
        self.logic.clicks.add(kind, self.xyToRas(interactor.GetEventPosition(), view), view.mrmlSliceNode())
        return True

    def onMarkup(self, markup: Any) -> None:
        if markup:
            self.logic.clicks.adopt(markup, slicer.mrmlScene.GetNodeByID("vtkMRMLSliceNodeRed"))

    def refresh(self) -> None:
        self.logic.size = self.size.value
        status = self.logic.update()
        self.timer.setInterval(BUSY_MILLISECONDS if status.busy else IDLE_MILLISECONDS)
        if not status.busy:
            self.lastIdle = time.monotonic()
        if not status.busy or time.monotonic() - self.lastIdle > QUIET_SECONDS:
            self.message.text = status.message
        self.applyButton.enabled = status.ready
        self.removeButton.enabled = self.clearButton.enabled = bool(self.logic.clicks.points())

    def onApply(self) -> None:
        if self.scriptedEffect.confirmCurrentSegmentVisible() == self.scriptedEffect.NotConfirmed:
            return
        try:
            self.logic.apply()
        except SegmentationError as error:
            slicer.util.errorDisplay(str(error))
