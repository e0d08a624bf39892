"""The effect's widgets."""

from __future__ import annotations

from typing import Any

import qt
import slicer

from .clicks import KINDS
from .task import MODELS, SHAPES


def _row(*widgets: Any) -> Any:
    row = qt.QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row


def _tipped(widget: Any, tip: str) -> Any:
    widget.toolTip = tip
    return widget


def _choice(items: tuple[str, ...], tip: str) -> Any:
    box = _tipped(qt.QComboBox(), tip)
    box.addItems(list(items))
    return box


def _number(suffix: str, decimals: int, tip: str) -> Any:
    box = _tipped(qt.QDoubleSpinBox(), tip)
    box.maximum, box.decimals, box.suffix, box.specialValueText = 20000, decimals, suffix, "unknown"
    return box


def _nodes(types: list[str], tip: str) -> Any:
    box = _tipped(slicer.qMRMLNodeComboBox(), tip)
    box.nodeTypes = types
    box.noneEnabled, box.addEnabled, box.removeEnabled, box.selectNodeUponCreation = True, False, False, False
    box.showChildNodeTypes = False
    box.setMRMLScene(slicer.mrmlScene)
    return box


def _text() -> Any:
    """Plain, since a warning may quote a name."""
    label = qt.QLabel()
    label.wordWrap, label.textFormat = True, qt.Qt.PlainText
    return label


class Panel:
    def __init__(self, effect: Any) -> None:
        self.kinds = {kind: qt.QRadioButton(kind.capitalize()) for kind in KINDS}
        self.kinds["boundary"].checked = True
        self.markup = _nodes(
            ["vtkMRMLMarkupsLineNode", "vtkMRMLMarkupsROINode"],
            "Takes a line as the diameter, or an ROI as the box. Slices are those of the red view.",
        )
        self.size = _number(" mm", 1, "Guides one inside point. It need only be right within a factor of two.")
        self.throughVolume = _tipped(
            qt.QCheckBox("Through the volume"), "Find the whole structure, and not only the clicked slices."
        )
        self.dents = _tipped(
            qt.QCheckBox("Follow dents"), "Let the outline leave convexity where a point or a clear edge says so."
        )
        self.refine = _tipped(
            qt.QCheckBox("Refine the segment"),
            "Start from the selected segment's largest piece, or the one nearest to your points. Apply replaces it.",
        )
        self.shape = _choice(SHAPES, "Through the volume: one solid, as for a lesion, or a stack, as for a vessel.")
        self.model = _choice(MODELS, "elastica is smooth, reeds-shepp allows corners, and dubins bounds the curvature.")
        self.message = _text()
        self.cross = _tipped(qt.QPushButton("Go to cross"), "Show where one more boundary point would help most.")
        self.next = _tipped(qt.QPushButton("Next reading"), "Show another object that fits the points. Key: N.")
        self.remove = qt.QPushButton("Remove last point")
        self.clear = qt.QPushButton("Clear")
        self.apply = qt.QPushButton("Apply")
        self.later = _nodes(["vtkMRMLScalarVolumeNode"], "Another scan of the patient. It need not be registered.")
        self.days = _number(" days", 0, "The days between the two scans, for the doubling time.")
        self.follow = _tipped(
            qt.QPushButton("Follow the segment"), "Find the selected segment in the later scan, and list its change."
        )
        self.growth = _text()

        kinds = list(self.kinds.values())
        effect.addLabeledOptionsWidget("Click to add:", _row(*kinds[:3]))
        effect.addLabeledOptionsWidget("Or two clicks:", _row(*kinds[3:]))
        effect.addLabeledOptionsWidget("Start from:", self.markup)
        effect.addLabeledOptionsWidget("Rough diameter:", self.size)
        effect.addLabeledOptionsWidget("Shape, model:", _row(self.shape, self.model))
        effect.addOptionsWidget(_row(self.throughVolume, self.dents, self.refine))
        effect.addOptionsWidget(self.message)
        effect.addOptionsWidget(_row(self.cross, self.next, self.remove))
        effect.addOptionsWidget(_row(self.clear, self.apply))
        effect.addLabeledOptionsWidget("Later scan:", _row(self.later, self.days))
        effect.addOptionsWidget(self.follow)
        effect.addOptionsWidget(self.growth)

    def kind(self) -> str:
        return next(kind for kind, button in self.kinds.items() if button.checked)
