# SPDX-License-Identifier: Apache-2.0
import os
import signal
import subprocess

import pytest
import SimpleITK as sitk
from driver import NOTICE_TEXT, PATIENCE, virtual_display
from scenes import CELL, cells, on_rim, read_clicks


def refusal(folder, *arguments, display=None):
    sitk.WriteImage(cells(CELL), folder / "cell.png")
    environment = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
    environment.update({"DISPLAY": display} if display else {})
    command = ["convex-geodesic", "view", "cell.png", *arguments]
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=PATIENCE)
    assert [path.name for path in folder.iterdir()] == ["cell.png"]
    return run.returncode, run.stderr


def test_closing_asks_first_and_can_discard(clicked):
    viewer, _ = clicked
    viewer.press_close_button()
    viewer.wait("save before closing?")
    assert viewer.says_in(NOTICE_TEXT)
    viewer.key("Escape")
    viewer.wait("4 points", "ready")
    viewer.key("q")
    viewer.wait("save before closing?")
    viewer.key("n")
    assert viewer.exit_status() == 0
    assert not list(viewer.folder.glob("cell-*"))


def test_closing_can_save_and_the_work_resumes(clicked, view):
    viewer, blob = clicked
    viewer.key("q", "y")
    assert viewer.exit_status() == 0
    viewer.reproduced_mask()

    viewer = view(cells(CELL), "cell.png", "--points", "cell-clicks.csv")
    viewer.wait("cell", "4 points", "ready")
    viewer.click(*on_rim(blob, [1.2]))
    viewer.save()
    assert len(read_clicks(viewer.folder / "cell-clicks.csv")) == 5
    viewer.reproduced_mask()
    viewer.press_close_button()
    assert viewer.exit_status() == 0


def test_files_from_other_work_are_replaced_only_on_request(clicked):
    viewer, _ = clicked
    earlier = viewer.folder / "cell-clicks.csv"
    earlier.write_text("x,y\n1,2\n")
    viewer.key("s")
    viewer.wait("replace the files?")
    viewer.key("n")
    viewer.wait("cell (unsaved)", "ready")
    assert earlier.read_text() == "x,y\n1,2\n"
    viewer.key("s", "y")
    viewer.wait("cell")
    assert len(read_clicks(earlier)) == 4


def test_a_failed_save_keeps_the_window_open(view, tmp_path):
    (tmp_path / "out").mkdir()
    viewer = view(cells(CELL), "cell.png", "-o", "out/mask.png")
    (tmp_path / "out").rmdir()
    viewer.key("i")
    viewer.click(viewer.blob()[0])
    viewer.key("q", "y")
    viewer.until(lambda: ",inside,1" in viewer.output(), "the clicks in the terminal")
    viewer.wait("cell (unsaved)", "ready")
    assert not list(tmp_path.glob("cell-*"))
    (tmp_path / "out").mkdir()
    viewer.save()
    viewer.reproduced_mask()


def test_an_interrupt_keeps_the_clicks(clicked):
    viewer, _ = clicked
    viewer.process.send_signal(signal.SIGINT)
    assert viewer.exit_status() == 1
    assert len(read_clicks(viewer.folder / "cell-clicks.unfinished-1.csv")) == 4


def test_losing_the_display_keeps_the_clicks(view):
    with virtual_display() as name:
        viewer = view(cells(CELL), "cell.png", display=name)
        viewer.click((300, 300))
        viewer.wait("1 point", "ready")
    assert viewer.exit_status() == 1
    assert len(read_clicks(viewer.folder / "cell-clicks.unfinished-1.csv")) == 1


def test_no_display(tmp_path):
    status, message = refusal(tmp_path)
    assert status == 1
    assert "no display" in message
    assert "use segment" in message


def test_a_display_without_opengl(tmp_path):
    with virtual_display("-extension", "GLX") as name:
        status, message = refusal(tmp_path, display=name)
    assert status == 1
    assert "no OpenGL" in message


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (["-o", "missing/mask.png"], "cannot write"),
        (["-o", "cell.png"], "would replace an input"),
        (["--clicks", "clicks.txt"], "name the file .csv"),
        (["--inside", "900,3"], "outside the 170 x 120 image"),
    ],
)
def test_bad_input_is_refused_before_the_window_opens(tmp_path, arguments, phrase):
    status, message = refusal(tmp_path, *arguments)
    assert status == 2
    assert phrase in message
