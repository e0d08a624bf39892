"""Stands in for the Slicer desktop: real Qt widgets and Slicer's libraries, behind only the names in desktop-names.txt.

tools/test-desktop checks that list against a real desktop. The desktop's `qt` is PythonQt, where a property is an
attribute, a signal is named by a string, and an unknown attribute cannot be set."""

import contextlib
import importlib.util
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import slicer
from editor import SegmentEditor
from phantom import EXTENSION

os.environ["QT_QPA_PLATFORM"] = "offscreen"
from PySide6 import QtCore, QtGui, QtWidgets

FOLDER = EXTENSION / "SegmentEditorConvexGeodesic"
NAMES = set(Path(__file__).with_name("desktop-names.txt").read_text().split())
KITS = (QtCore, QtGui, QtWidgets)
APPLICATION = QtWidgets.QApplication([])


def real(thing):
    return thing.__dict__["real"] if isinstance(thing, Guarded) else thing


class Guarded:
    """Has only the attributes that are listed under its name."""

    def __init__(self, name, wrapped):
        self.__dict__.update(listed=name, real=wrapped)

    def check(self, attribute):
        if f"{self.listed}.{attribute}" not in NAMES:
            raise AttributeError(f"{self.listed}.{attribute} is not among the desktop's names")

    def is_property(self, attribute):
        return isinstance(self.real, QtCore.QObject) and self.real.metaObject().indexOfProperty(attribute) >= 0

    def __getattr__(self, attribute):
        self.check(attribute)
        if self.is_property(attribute):
            return self.real.property(attribute)
        if attribute in ("connect", "disconnect") and isinstance(self.real, QtCore.QObject):
            return lambda signal, slot: getattr(getattr(self.real, signal.partition("(")[0]), attribute)(slot)
        found, name = getattr(self.real, attribute), f"{self.listed}.{attribute}"
        if isinstance(found, type) and issubclass(found, (QtCore.QObject, QtGui.QIcon)):
            return lambda *arguments: Guarded(name, found(*arguments))
        if any(listed.startswith(name + ".") for listed in NAMES):
            return Guarded(name, found)
        if callable(found) and not isinstance(found, type):
            return lambda *arguments: found(*map(real, arguments))
        return found

    def __setattr__(self, attribute, value):
        self.check(attribute)
        if self.is_property(attribute):
            assert self.real.setProperty(attribute, value)
        else:
            getattr(self.real, attribute)
            setattr(self.real, attribute, value)


class NodeComboBox(QtWidgets.QComboBox):
    nodeActivated = QtCore.Signal(object)
    nodeTypes, scene, node = (), None, None
    noneEnabled = addEnabled = removeEnabled = selectNodeUponCreation = showChildNodeTypes = None

    def setMRMLScene(self, scene):
        self.scene = scene

    def currentNode(self):
        return self.node

    def choose(self, node):
        assert node.GetScene() is self.scene and node.GetClassName() in self.nodeTypes
        self.node = node
        self.nodeActivated.emit(node)


class ScriptedEffect:
    """qSlicerSegmentEditorScriptedEffect. Its editing goes to the `editor` that a test gives it."""

    name = title = perSegment = editor = None
    NotConfirmed, visible = 0, 1
    ModificationModeAdd, ModificationModeRemove = (
        SegmentEditor.ModificationModeAdd,
        SegmentEditor.ModificationModeRemove,
    )

    def __init__(self):
        self.frame = QtWidgets.QFrame()
        self.form = QtWidgets.QFormLayout(self.frame)

    def __getattr__(self, name):
        return getattr(self.editor, name)

    def setPythonSource(self, path):
        """As Slicer does, it names the module after the file's folder."""
        spec = importlib.util.spec_from_file_location(Path(path).parent.name, path)
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        with as_the_desktop():
            spec.loader.exec_module(module)
        self.script = module.SegmentEditorEffect(Guarded("effect", self))

    def self(self):
        return self.script

    def addOptionsWidget(self, widget):
        self.form.addRow(widget)

    def addLabeledOptionsWidget(self, label, widget):
        self.form.addRow(label, widget)

    def confirmCurrentSegmentVisible(self):
        return self.visible

    def parameter(self, name):
        return self.editor.settings.GetAttribute(f"{self.name}.{name}") or ""

    def integerParameter(self, name):
        return int(self.parameter(name))

    def setParameter(self, name, value):
        self.editor.settings.SetAttribute(f"{self.name}.{name}", str(value))

    def setParameterDefault(self, name, value):
        self.setParameter(name, self.parameter(name) or value)


class AbstractScriptedSegmentEditorEffect:
    def __init__(self, scriptedEffect):
        self.scriptedEffect = scriptedEffect

    def register(self):
        SESSION.registered.append(real(self.scriptedEffect))

    def xyToRas(self, xy, view):
        return list(view.mrmlSliceNode().GetXYToRAS().MultiplyPoint([*xy, 0, 1])[:3])


class ScriptedLoadableModule:
    def __init__(self, parent):
        self.parent = parent


class Session(SimpleNamespace):
    """What the desktop adds to Slicer's libraries."""

    def __getattr__(self, name):
        return getattr(slicer, name)

    def start(self, logic, program):
        self.registered, self.errors, self.started = [], [], []
        self.layouts = SimpleNamespace(layout=slicer.vtkMRMLLayoutNode.SlicerLayoutFourUpView)
        self.layouts.setLayout = lambda layout: setattr(self.layouts, "layout", layout)
        self.mrmlScene = logic.GetMRMLScene()
        self.modules = SimpleNamespace(convexgeodesicsegmentation=SimpleNamespace(path=program))
        self.util = SimpleNamespace(errorDisplay=self.errors.append)
        self.app = SimpleNamespace(
            applicationLogic=lambda: logic,
            layoutManager=lambda: self.layouts,
            connect=lambda signal, slot: self.started.append((signal, slot)),
        )


SESSION = Session(qMRMLNodeComboBox=NodeComboBox)
SLICER = Guarded("slicer", SESSION)


@contextlib.contextmanager
def as_the_desktop():
    """For what is imported meanwhile, `slicer` is the desktop's."""
    sys.modules["slicer"] = SLICER
    try:
        yield
    finally:
        sys.modules["slicer"] = slicer


def _effect_of(_parent):
    return Guarded("effect", ScriptedEffect())


sys.path.insert(0, str(FOLDER))
sys.modules.update(
    {
        "qt": Guarded(
            "qt", SimpleNamespace(**{n: getattr(kit, n) for kit in KITS for n in dir(kit) if f"qt.{n}" in NAMES})
        ),
        "qSlicerSegmentationsEditorEffectsPythonQt": SimpleNamespace(qSlicerSegmentEditorScriptedEffect=_effect_of),
        "SegmentEditorEffects": sys.modules[__name__],
        "slicer.ScriptedLoadableModule": SimpleNamespace(
            ScriptedLoadableModule=ScriptedLoadableModule, ScriptedLoadableModuleTest=object
        ),
    }
)
with as_the_desktop():
    for name in ("ConvexGeodesicLib.logic", "SegmentEditorConvexGeodesic"):
        importlib.import_module(name)
