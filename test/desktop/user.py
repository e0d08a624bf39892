"""A user at the real desktop. The mouse and the keys are the X server's."""

import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np
import qt
import slicer

ROOT = Path(__file__).resolve().parents[2]

#: The middle of an eye in RAS, and where four rays from it meet its edge in each view.
EYE = np.array([34.0, 63, -38])
RIMS = {
    "Red": [(13, 0, 0), (1, 10, 0), (-13, 0, 0), (0, -10, 0)],
    "Yellow": [(0, 10, 0), (0, 0, 12), (0, -10, 0), (0, 0, -12)],
    "Green": [(13, 0, 0), (0, 0, 12), (-13, 0, 0), (0, 0, -12)],
}


def rest(seconds=0.3):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        slicer.app.processEvents()
        time.sleep(0.005)


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True, env=slicer.util.startupEnvironment())
    rest()


def move(widget, x, y):
    place = widget.mapToGlobal(qt.QPoint(round(x), round(y)))
    xdotool("mousemove", place.x(), place.y())


def press(widget):
    assert widget.enabled and widget.visible
    panel = slicer.util.findChild(slicer.util.mainWindow(), "ModulePanel")
    for area in panel.findChildren("QScrollArea"):
        if area.isAncestorOf(widget):
            area.ensureWidgetVisible(widget)
    rest(0.1)
    move(widget, 9, widget.height / 2)
    xdotool("click", 1)


def point_at(view, ras):
    widget = slicer.app.layoutManager().sliceWidget(view)
    x, y, *_ = np.linalg.solve(slicer.util.arrayFromVTKMatrix(widget.mrmlSliceNode().GetXYToRAS()), [*ras, 1])
    move(widget.sliceView(), x, widget.sliceView().height - 1 - y)


def click(view, ras):
    point_at(view, ras)
    xdotool("click", 1)


def drag(view, start, end):
    point_at(view, start)
    xdotool("mousedown", 1)
    for place in np.linspace(start, end, 4)[1:]:
        point_at(view, place)
    xdotool("mouseup", 1)


def picture(name):
    rest(1)
    slicer.app.screens()[0].grabWindow(0).save(f"{os.environ['CVG_PICTURES']}/{name}.png")


def temporary_folders():
    return set(Path(tempfile.gettempdir()).glob("ConvexGeodesic-*"))


class AtTheDesktop(unittest.TestCase):
    """Each test starts with the eye in view, and fails if it adds an error to Slicer's log."""

    def setUp(self):
        slicer.util.selectModule("Data")
        slicer.mrmlScene.Clear(0)
        slicer.util.mainWindow().showMaximized()
        slicer.util.setPythonConsoleVisible(False)
        slicer.util.setModuleHelpSectionVisible(False)
        slicer.util.setApplicationLogoVisible(False)
        slicer.app.layoutManager().setLayout(slicer.vtkMRMLLayoutNode.SlicerLayoutFourUpView)
        self.volume = slicer.util.loadVolume(str(ROOT / "examples/eyes.nii.gz"))
        rest(1)
        self.look()
        slicer.app.errorLogModel().clear()

    def tearDown(self):
        rest()
        log = slicer.app.errorLogModel()
        entries = [(log.data(log.index(row, 2)), log.logEntryDescription(row)) for row in range(log.logEntryCount())]
        self.assertEqual([text for level, text in entries if level in ("Error", "Critical", "Fatal")], [])

    def look(self):
        for name in RIMS:
            view = slicer.app.layoutManager().sliceWidget(name)
            view.sliceLogic().FitFOVToBackground(50)
            view.mrmlSliceNode().JumpSliceByCentering(*EYE)
        rest()

    def wait(self, condition, told=lambda: ""):
        deadline = time.monotonic() + 60
        while not condition():
            if time.monotonic() > deadline:
                picture(self.id())
                self.fail(f"waited in vain: {told()}")
            rest(0.05)
