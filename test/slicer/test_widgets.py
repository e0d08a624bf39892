"""The effect as a user meets it: its registration, widgets, mouse handling and timer."""

import re
import sys
import time
from types import SimpleNamespace

import numpy as np
import pytest
import slicer
import vtk
from desktop import APPLICATION, SLICER, real
from editor import SegmentEditor, slice_view
from phantom import Phantom, dice, later_scan, segment_mask
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from test_gestures import markup_on

PHANTOM = Phantom()
PRESS = vtk.vtkCommand.LeftButtonPressEvent


class User:
    def __init__(self, effect, scene):
        self.effect, self.script, self.panel, self.editor = effect, effect.self(), effect.self().panel, effect.editor
        self.view = slice_view(scene, "Axial", PHANTOM.centre)
        self.view.SetDimensions(500, 500, 1)
        self.view.SetFieldOfView(100, 100, 1)

    def event(self, event, ras=PHANTOM.centre, key="", shift=0, kind="qMRMLSliceWidget"):
        x, y, *_ = np.linalg.solve(slicer.util.arrayFromVTKMatrix(self.view.GetXYToRAS()), [*ras, 1])
        interactor = vtk.vtkGenericRenderWindowInteractor()
        interactor.SetEventInformation(round(x), round(y), 0, shift, "\0", 0, key)
        view = SimpleNamespace(className=lambda: kind, mrmlSliceNode=lambda: self.view)
        return self.script.processInteractionEvents(interactor, event, view)

    def click_rim(self):
        assert all(self.event(PRESS, point) for point in PHANTOM.rim_across(2))

    def press(self, widget):
        assert real(widget).isEnabled() and real(widget).isVisible()
        QTest.mouseClick(real(widget), Qt.LeftButton, pos=QPoint(8, real(widget).height() // 2))

    def wait(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline and not self.script.fault, self.panel.message.text
            assert "The effect failed" not in self.panel.message.text, self.panel.message.text
            QTest.qWait(10)

    def sees(self, text):
        self.wait(lambda: text in self.panel.message.text)


@pytest.fixture
def user(session, scene):
    parent = SimpleNamespace()
    sys.modules["SegmentEditorConvexGeodesic"].SegmentEditorConvexGeodesic(parent)
    ((signal, register),) = session.started
    assert signal == "startupCompleted()" and "ConvexGeodesicSegmentation" in parent.dependencies
    register()
    effect = real(session.registered[0].self().clone())
    effect.editor = SegmentEditor(PHANTOM.add_to(scene))
    for step in ("setupOptionsFrame", "setMRMLDefaults", "updateGUIFromMRML", "activate"):
        getattr(effect.self(), step)()
    effect.frame.show()
    yield User(effect, scene)
    for each in (effect, session.registered[0]):
        each.self().cleanup()
        each.frame.close()
    APPLICATION.processEvents()


def test_the_effect_has_a_name_an_icon_and_help(user):
    assert user.effect.title == "Convex outline"
    assert real(user.script.icon()).availableSizes()
    assert "three or more points" in user.script.helpText()


def test_the_tutorial(user):
    user.sees("Click three or more points")
    assert not user.panel.apply.enabled
    user.click_rim()
    user.sees("Area 7")
    user.press(user.panel.throughVolume)
    user.sees("as one solid\nNine times in ten")
    assert "RECIST: long axis 3" in user.panel.message.text
    for mark in user.script.logic.preview.marks.values():
        assert PHANTOM.level(slicer.util.arrayFromMarkupsControlPoints(mark)) == pytest.approx(1, abs=0.08)
    user.press(user.panel.apply)
    assert dice(user.editor.mask(), PHANTOM.truth()) > 0.96
    user.sees("Click three or more points")


def test_the_fault_that_we_had_fails_the_tutorial(user, monkeypatch):
    assert slicer.vtkTeemNRRDWriter
    monkeypatch.setattr("ConvexGeodesicLib.job._write_image", lambda *_: SLICER.vtkTeemNRRDWriter())
    with pytest.raises(AssertionError, match="vtkTeemNRRDWriter is not among the desktop's names"):
        test_the_tutorial(user)


def test_settings_reach_the_logic_and_the_scene(user):
    user.press(user.panel.dents)
    for choice in (user.panel.model, user.panel.shape):
        QTest.keyClick(real(choice), Qt.Key_Down)
    logic = user.script.logic
    assert (logic.dents, logic.model, logic.shape, logic.through_volume) == (True, "reeds-shepp", "solid", False)
    assert user.editor.settings.GetAttribute("ConvexGeodesic.Model") == "reeds-shepp"
    user.effect.setParameter("Model", "dubins")
    user.script.updateGUIFromMRML()
    assert user.panel.model.currentText == logic.model == "dubins"


def test_other_events_are_left_to_slicer(user):
    assert not user.event(PRESS, shift=1)
    assert not user.event(PRESS, kind="qMRMLThreeDWidget")
    assert not user.event(vtk.vtkCommand.MouseMoveEvent)
    assert user.event(PRESS)
    user.script.logic.clicks.node("boundary").GetDisplayNode().SetActiveControlPoint(0)
    assert not user.event(PRESS)
    assert len(user.script.logic.clicks.points()) == 1


def test_readings_removal_and_clearing(user):
    user.press(user.panel.kinds["inside"])
    user.event(PRESS)
    user.sees("Reading 1 of")
    assert user.event(vtk.vtkCommand.KeyPressEvent, key="n")
    user.sees("Reading 2 of")
    user.press(user.panel.remove)
    user.sees("Click three or more points")
    user.press(user.panel.kinds["diameter"])
    for reach in (-5, 5, -17, 17):
        user.event(PRESS, PHANTOM.centre + np.array([reach, 0, 0]))
    user.sees("Area 7")
    user.press(user.panel.clear)
    assert user.script.logic.preview.node is None


def test_doubt_is_shown_and_the_cross_can_be_reached(user, scene):
    noise = np.random.default_rng(0).integers(0, 100, PHANTOM.truth().shape, np.int16)
    slicer.util.updateVolumeFromArray(user.editor.volume, noise)
    user.press(user.panel.throughVolume)
    user.click_rim()
    user.sees("Doubtful: check the outline")
    places = re.findall(r"near RAS \((.*?)\)", user.panel.message.text)
    assert np.fromstring(places[0], sep=",") == pytest.approx(user.script.logic.outline.next_click, abs=1)
    user.press(user.panel.cross)
    assert user.view.GetSliceOffset() == pytest.approx(user.script.logic.outline.next_click[2])
    assert abs(user.view.GetSliceOffset() - PHANTOM.centre[2]) > 1


def test_a_line_is_adopted(user, scene):
    red = slicer.vtkMRMLSliceNode()
    red.SetLayoutName("Red")
    scene.AddNode(red)
    real(user.panel.markup).choose(markup_on(scene, PHANTOM, "Line"))
    user.sees("Area 7")


def test_refining_ends_with_apply(user):
    user.editor.paint("first", np.roll(PHANTOM.truth(), 3, axis=2))
    user.press(user.panel.refine)
    user.sees("Volume 1")
    user.press(user.panel.apply)
    user.wait(lambda: not user.panel.refine.checked)
    assert dice(user.editor.mask(), PHANTOM.truth()) > 0.96


def test_apply_changes_nothing_if_it_is_declined_or_impossible(user, session):
    user.click_rim()
    user.sees("Area")
    user.effect.visible = user.effect.NotConfirmed
    user.press(user.panel.apply)
    user.effect.visible = 1
    user.editor.settings.SetSelectedSegmentID(None)
    user.press(user.panel.apply)
    assert not user.editor.mask().any()
    assert session.errors == ["No segment is selected; add or select one."]


def test_a_fault_in_the_timer_is_shown_once(user, monkeypatch, caplog):
    ticks = []
    monkeypatch.setattr(user.script.logic, "update", lambda: ticks.append(1) or 1 / 0)
    while len(ticks) < 5:
        QTest.qWait(10)
    assert len(caplog.records) == 1 and "ZeroDivisionError" in user.panel.message.text


def test_a_fault_in_a_click_stays_in_view_until_the_next(user, monkeypatch, caplog):
    with monkeypatch.context() as patch:
        patch.setattr(user.script, "xyToRas", lambda *_: 1 / 0)
        assert not user.event(PRESS) and not user.event(PRESS)
    user.script.refresh()
    assert len(caplog.records) == 1 and "ZeroDivisionError" in user.panel.message.text
    user.click_rim()
    user.sees("Area")


def start_following(user, later):
    user.editor.paint("first", PHANTOM.truth())
    real(user.panel.later).choose(later)
    user.press(user.panel.follow)


def test_following_adds_a_segmentation_and_rows_to_one_table(user, scene, session, application):
    user.press(user.panel.follow)
    assert "there is no later scan" in user.panel.growth.text
    user.panel.days.value = 90
    for scale, verdict in ((1.2, "grown. Volume times 1.7"), (1e-3, "gone")):
        later, truth = later_scan(scene, scale)
        start_following(user, later)
        user.wait(lambda verdict=verdict: verdict in user.panel.growth.text)
        if truth.any():
            found = scene.GetNthNodeByClass(1, "vtkMRMLSegmentationNode")
            assert found.GetName().endswith(" in June")
            assert dice(segment_mask(found, found.GetSegmentation().GetNthSegmentID(0), later), truth) > 0.96
        user.wait(lambda: user.panel.follow.enabled)
    table = scene.GetNodeByID(application.GetSelectionNode().GetActiveTableID())
    cells = {
        table.GetColumnName(i): [table.GetCellText(row, i) for row in (0, 1)] for i in range(table.GetNumberOfColumns())
    }
    assert (cells["Verdict"], cells["Days"], cells["Later scan"]) == (["grown", "gone"], ["90", "90"], ["June", "June"])
    assert float(cells["Volume ratio"][0]) == pytest.approx(1.2**3, rel=0.04)
    assert session.layouts.layout == slicer.vtkMRMLLayoutNode.SlicerLayoutFourUpTableView


def test_a_scan_that_is_removed_meanwhile_is_named(user, scene):
    later, _ = later_scan(scene, 1)
    start_following(user, later)
    scene.RemoveNode(later)
    user.wait(lambda: "was removed from the scene" in user.panel.growth.text)


def test_leaving_while_it_works_leaves_nothing(user, scene, tmp_path):
    later, _ = later_scan(scene, 1)
    user.click_rim()
    start_following(user, later)
    user.script.logic.update()
    assert len(list(tmp_path.glob("ConvexGeodesic-*"))) == 2
    user.script.deactivate()
    assert not list(tmp_path.glob("ConvexGeodesic-*"))
    assert not any(node.GetName().startswith("Convex") for node in scene.GetNodes() if node.GetName())
