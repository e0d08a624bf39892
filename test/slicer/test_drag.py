"""The preview during a drag: one process, one node, and never an outdated result on Apply."""

import os
import signal
import subprocess

import numpy as np
import pytest
import slicer
from ConvexGeodesicLib import logic as logic_module
from ConvexGeodesicLib.logic import EffectLogic
from editor import SegmentEditor, slice_view
from test_effect import UPRIGHT, click_rim, editor, logic, previewed, start

__all__ = ["editor", "logic", "start"]


@pytest.fixture
def processes(monkeypatch):
    started = []

    class Recorded(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    monkeypatch.setattr(logic_module, "PATIENCE", np.inf)
    return started


def drag(logic: EffectLogic, reach: float) -> None:
    logic.clicks.node("boundary").SetNthControlPointPositionWorld(0, UPRIGHT.centre + np.array([reach, 5, 0]))


def halt(process) -> None:
    process.send_signal(signal.SIGSTOP)
    os.waitid(os.P_PID, process.pid, os.WSTOPPED)


@pytest.mark.parametrize("through_volume", [False, True])
def test_one_process_and_one_node_serve_every_edit(processes, logic, editor, scene, through_volume):
    logic.through_volume = through_volume
    logic.update(wait=True)
    node, sizes, redrawn = logic.preview.node, [], []
    node.AddObserver(slicer.vtkSegmentation.SegmentModified, lambda *_: redrawn.append(len(sizes)))
    for reach in (19, 22, 25):
        drag(logic, reach)
        assert logic.update(wait=True).ready
        sizes.append(previewed(logic, editor).sum())
    assert sizes[0] < sizes[1] < sizes[2]
    assert set(redrawn) == {0, 1, 2}
    assert logic.preview.node is node

    logic.clicks.add("outside", UPRIGHT.centre, None)
    assert not logic.update(wait=True).ready
    logic.clicks.remove_last()
    logic.apply()
    click_rim(logic, scene, UPRIGHT, "Axial")
    assert logic.update(wait=True).ready
    assert len(processes) == 1
    logic.reset()
    assert processes[0].poll() is not None


def test_a_point_that_never_rests_still_moves_the_preview(processes, logic, editor):
    drag(logic, 17)
    logic.update(wait=True)
    before = previewed(logic, editor).sum()
    for step in range(100_000):
        drag(logic, 24 + step * 1e-6)
        logic.update()
        if previewed(logic, editor).sum() > before:
            break
    else:
        pytest.fail("the preview never followed")
    assert len(processes) == 1


def test_an_outdated_answer_is_never_applied(processes, logic, editor):
    drag(logic, 17)
    logic.update(wait=True)
    wanted = previewed(logic, editor)
    halt(processes[0])
    drag(logic, 25)
    assert logic.update().busy
    drag(logic, 17)
    assert not logic.update().ready
    processes[0].send_signal(signal.SIGCONT)
    logic.apply()
    np.testing.assert_array_equal(editor.mask(), wanted)


def test_slow_outdated_work_is_abandoned(processes, logic, monkeypatch):
    logic.update(wait=True)
    halt(processes[0])
    drag(logic, 25)
    assert logic.update().busy
    monkeypatch.setattr(logic_module, "PATIENCE", 0)
    assert logic.update().busy
    assert len(processes) == 1
    drag(logic, 20)
    assert logic.update(wait=True).ready
    assert [process.poll() for process in processes] == [-signal.SIGKILL, None]


def test_a_process_that_dies_is_reported_and_replaced(processes, logic):
    logic.update(wait=True)
    halt(processes[0])
    drag(logic, 25)
    logic.update()
    processes[0].kill()
    assert "the module ended with status -9" in logic.update(wait=True).message
    drag(logic, 20)
    assert logic.update(wait=True).ready


@pytest.mark.parametrize("kind", ["Fiducial", "Line", None])
def test_the_users_markup_stays_active(start, scene, application, kind):
    logic = start(SegmentEditor(UPRIGHT.add_to(scene)))
    if kind:
        scene.AddNewNodeByClass(f"vtkMRMLMarkups{kind}Node")
    selection = application.GetSelectionNode()
    before = (selection.GetActivePlaceNodeID(), selection.GetActivePlaceNodeClassName())
    assert bool(before[0]) == bool(kind)
    logic.clicks.add("inside", UPRIGHT.centre, slice_view(scene, "Axial", UPRIGHT.centre))
    assert (selection.GetActivePlaceNodeID(), selection.GetActivePlaceNodeClassName()) == before


def test_an_outdated_refusal_is_not_shown(processes, logic):
    logic.update(wait=True)
    halt(processes[0])
    logic.clicks.add("outside", UPRIGHT.centre, None)
    assert logic.update().busy
    logic.clicks.remove_last()
    processes[0].send_signal(signal.SIGCONT)
    assert logic.update(wait=True).ready


def test_a_moving_point_gets_a_quick_preview_that_cannot_be_applied(processes, logic, monkeypatch):
    logic.through_volume = True
    logic.update(wait=True)
    before = logic.outline
    monkeypatch.setattr(logic_module, "REST", np.inf)
    drag(logic, 22)
    while logic.outline is before:
        assert not logic.update().ready
    assert "rough preview" in logic.outline.warnings[0] and logic.outline.volume > before.volume
    assert logic.update().busy
    monkeypatch.setattr(logic_module, "REST", 0)
    while not logic.update().ready:
        pass
    assert not any("preview" in warning for warning in logic.outline.warnings)
