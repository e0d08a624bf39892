"""The effect's answers to its widgets, the mouse and the timer.

Slicer loads this file under its folder's name, so nothing else in that folder can be imported."""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import qt
import slicer
import vtk
from ConvexGeodesicLib.faults import SegmentationError
from ConvexGeodesicLib.growth import Following
from ConvexGeodesicLib.job import installed_program
from ConvexGeodesicLib.logic import EffectLogic
from ConvexGeodesicLib.panel import Panel
from ConvexGeodesicLib.task import MODELS, SHAPES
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
        self.logic = EffectLogic(scriptedEffect, slicer.mrmlScene, installed_program())
        self.following: Following | None = None
        #: The last unexpected error, which stays in view until the user acts again.
        self.fault = ""
        self.timer = qt.QTimer()
        self.timer.setInterval(IDLE_MILLISECONDS)
        self.lastIdle = time.monotonic()
        self.connections: list[tuple[Any, str, Any]] = []
        self.connect(self.timer, "timeout()", self.refresh)

    def connect(self, sender: Any, signal: str, slot: Callable[[], object]) -> None:
        def guarded(*_: object) -> None:
            if sender is not self.timer:
                self.forgetFault()
            self.guard(slot)

        sender.connect(signal, guarded)
        self.connections.append((sender, signal, guarded))

    def guard(self, action: Callable[[], object]) -> object:
        try:
            return action()
        except Exception as error:
            self.panel.message.text = self.fault = self.logic.faults.report(error)
            return None

    def forgetFault(self) -> None:
        if self.fault:
            self.panel.message.text = self.fault = ""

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
            "Slices are taken parallel to the view of the first click. Through the volume, the result is one solid, "
            "which points in any view correct. The blue cross shows where a point would help most, and the green "
            "lines are RECIST's axes.<p>To measure growth, apply the outline, choose a later scan and follow the "
            "segment.</html>"
        )

    def setupOptionsFrame(self) -> None:
        panel = self.panel = Panel(self.scriptedEffect)
        self.connect(panel.markup, "nodeActivated(vtkMRMLNode*)", self.onMarkup)
        for box in (panel.throughVolume, panel.dents):
            self.connect(box, "clicked()", self.updateMRMLFromGUI)
        for choice in (panel.shape, panel.model):
            self.connect(choice, "activated(int)", self.updateMRMLFromGUI)
        for button, slot in (
            (panel.refine, self.onRefine),
            (panel.cross, self.onCross),
            (panel.next, self.logic.next_reading),
            (panel.remove, self.logic.clicks.remove_last),
            (panel.clear, self.logic.reset),
            (panel.apply, self.onApply),
            (panel.follow, self.onFollow),
        ):
            self.connect(button, "clicked()", slot)

    def setMRMLDefaults(self) -> None:
        self.scriptedEffect.setParameterDefault("ThroughVolume", 0)
        self.scriptedEffect.setParameterDefault("Dents", 0)
        self.scriptedEffect.setParameterDefault("Model", MODELS[0])
        self.scriptedEffect.setParameterDefault("Shape", SHAPES[0])

    def updateGUIFromMRML(self) -> None:
        effect, logic, panel = self.scriptedEffect, self.logic, self.panel
        panel.throughVolume.checked = logic.through_volume = effect.integerParameter("ThroughVolume") != 0
        panel.dents.checked = logic.dents = effect.integerParameter("Dents") != 0
        panel.model.currentText = logic.model = effect.parameter("Model")
        panel.shape.currentText = logic.shape = effect.parameter("Shape")

    def updateMRMLFromGUI(self) -> None:
        # Setting one parameter refreshes every widget, so all are read first.
        parameters = {
            "ThroughVolume": int(self.panel.throughVolume.checked),
            "Dents": int(self.panel.dents.checked),
            "Model": self.panel.model.currentText,
            "Shape": self.panel.shape.currentText,
        }
        for name, value in parameters.items():
            self.scriptedEffect.setParameter(name, value)
        self.updateGUIFromMRML()

    def activate(self) -> None:
        self.panel.growth.text, self.panel.days.value = "", 0
        self.timer.start()

    def deactivate(self) -> None:
        self.timer.stop()
        self.logic.reset()
        self.stopFollowing()
        self.forgetFault()

    def processInteractionEvents(self, interactor: Any, event: int, view: Any) -> bool:
        return bool(self.guard(lambda: self.onEvent(interactor, event, view)))

    def onEvent(self, interactor: Any, event: int, view: Any) -> bool:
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
        self.forgetFault()
        self.logic.clicks.add(
            self.panel.kind(), self.xyToRas(interactor.GetEventPosition(), view), view.mrmlSliceNode()
        )
        return True

    def onMarkup(self) -> None:
        if markup := self.panel.markup.currentNode():
            self.logic.clicks.adopt(markup, slicer.mrmlScene.GetNodeByID("vtkMRMLSliceNodeRed"))

    def onRefine(self) -> None:
        self.logic.refine = self.panel.refine.checked

    def onCross(self) -> None:
        if self.logic.outline and self.logic.outline.next_click is not None:
            views = slicer.vtkMRMLSliceNode
            views.JumpAllSlices(slicer.mrmlScene, *self.logic.outline.next_click, views.OffsetJumpSlice)

    def onApply(self) -> None:
        if self.scriptedEffect.confirmCurrentSegmentVisible() == self.scriptedEffect.NotConfirmed:
            return
        try:
            self.logic.apply()
        except SegmentationError as error:
            slicer.util.errorDisplay(str(error))

    def onFollow(self) -> None:
        settings, points = self.scriptedEffect.parameterSetNode(), self.logic.clicks.points()
        try:
            self.following = Following(
                installed_program(),
                settings.GetSegmentationNode(),
                settings.GetSelectedSegmentID(),
                settings.GetSourceVolumeNode(),
                self.panel.later.currentNode(),
                self.panel.days.value or None,
                points[0].world if points else (),
            )
            self.panel.follow.enabled, self.panel.growth.text = False, "Following the segment..."
        except SegmentationError as error:
            self.panel.growth.text = f"Not followed: {error}."

    def stopFollowing(self) -> None:
        if self.following:
            self.following.worker.close()
            self.following = None

    def refresh(self) -> None:
        logic, panel = self.logic, self.panel
        logic.size = panel.size.value
        status = logic.update()
        self.timer.setInterval(BUSY_MILLISECONDS if status.busy else IDLE_MILLISECONDS)
        if not status.busy:
            self.lastIdle = time.monotonic()
        if not status.busy or time.monotonic() - self.lastIdle > QUIET_SECONDS:
            panel.message.text = self.fault or status.message
        panel.refine.checked = logic.refine
        panel.apply.enabled = status.ready
        panel.cross.enabled = panel.next.enabled = logic.outline is not None
        panel.remove.enabled = bool(logic.clicks.points())
        panel.clear.enabled = panel.remove.enabled or logic.refine
        panel.follow.enabled = self.following is None
        if self.following and not self.following.worker.running():
            following, self.following = self.following, None
            self.showGrowth(following)

    def showGrowth(self, following: Following) -> None:
        self.panel.growth.text = ""
        try:
            change = following.change()
            table = following.record(change)
        except SegmentationError as error:
            self.panel.growth.text = f"Not followed: {error}."
            return
        self.panel.growth.text = "\n".join(change.summary())
        if layouts := slicer.app.layoutManager():
            layouts.setLayout(slicer.vtkSlicerTablesLogic.GetLayoutWithTable(layouts.layout))
            slicer.app.applicationLogic().GetSelectionNode().SetActiveTableID(table.GetID())
            slicer.app.applicationLogic().PropagateTableSelection()
