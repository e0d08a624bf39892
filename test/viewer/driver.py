# SPDX-License-Identifier: Apache-2.0
"""Works the viewer's window as a user does, and sees only its title and its pixels."""

import os
import shlex
import subprocess
import time
from contextlib import contextmanager, suppress

import numpy as np
import SimpleITK as sitk
from Xlib import X, display, error, protocol

# Only a broken viewer makes a test wait this long.
PATIENCE = 120

SUPPORTED = (0, 230, 118)
BRIDGED = (255, 64, 255)
BOUNDARY = (255, 235, 59)
INSIDE = (41, 121, 255)
OUTSIDE = (255, 23, 68)
ERROR_TEXT = (255, 128, 115)
NOTICE_TEXT = (255, 204, 102)

TOP_BAR = 52
BOTTOM_BAR = 72


@contextmanager
def virtual_display(*options):
    """Yields the name of a new display."""
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1280x900x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen([*command, *options], pass_fds=[writer], stderr=subprocess.DEVNULL) as server:
        os.close(writer)
        try:
            with os.fdopen(reader) as pipe:
                number = pipe.readline().strip()
            assert number, "Xvfb did not start"
            yield f":{number}"
        finally:
            server.terminate()


def pixels_of(picture, colour, tolerance=12):
    """The (x, y) of a picture's pixels of one colour."""
    return np.argwhere(np.abs(picture - colour).max(axis=2) <= tolerance)[:, ::-1]


class Viewer:
    def __init__(self, display_name, folder, arguments):
        self.folder = folder
        self.environment = {**os.environ, "DISPLAY": display_name}
        self.log = folder / "viewer.log"
        self.display = display.Display(display_name)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                ["convex-geodesic", "view", *arguments], cwd=folder, env=self.environment, stdout=log, stderr=log
            )
        self.window = None

    def attach(self):
        def find():
            windows = self.display.screen().root.query_tree().children
            with suppress(error.BadWindow):  # VTK 9.7 opens and closes another first
                return [window for window in windows if " | " in (window.get_wm_name() or "")]

        (self.window,) = self.until(find, "a window")
        # Without a window manager, keys go to the window under the pointer.
        self.move((5, 5))

    def stop(self):
        self.process.kill()
        self.process.wait()
        with suppress(error.ConnectionClosedError):
            self.display.close()

    def until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while True:
            assert self.process.poll() is None, f"the viewer ended before {what}: {self.output()}"
            if found := condition():
                return found
            assert time.monotonic() < deadline, f"never saw {what}; the title is {self.window and self.title()}"
            time.sleep(0.03)

    def title(self):
        return self.window.get_wm_name()

    def wait(self, *parts):
        """Waits for a title with all these parts. The window shows a state before its title does."""
        self.until(lambda: set(parts) <= set(self.title().split(" | ")), parts)

    def output(self):
        return self.log.read_text()

    def exit_status(self):
        return self.process.wait(PATIENCE)

    def picture(self):
        size = self.window.get_geometry()
        data = self.window.get_image(0, 0, size.width, size.height, X.ZPixmap, 0xFFFFFFFF).data
        return np.frombuffer(data, np.uint8).reshape(size.height, size.width, 4)[..., 2::-1].astype(int)

    def panes(self):
        """The picture with its bars of text blacked out."""
        picture = self.picture()
        picture[:TOP_BAR] = picture[-BOTTOM_BAR:] = 0
        return picture

    def seen(self, colour):
        return pixels_of(self.panes(), colour)

    def says_in(self, colour):
        return len(pixels_of(self.picture()[-BOTTOM_BAR:], colour, 40)) > 100

    def blob(self, columns=slice(None)):
        """The centre and the half axes of the white ellipse in some columns of the window."""
        white = np.zeros(self.picture().shape[:2], bool)
        white[:, columns] = self.panes()[:, columns].min(axis=2) > 128
        places = np.argwhere(white)[:, ::-1]
        return (places.max(axis=0) + places.min(axis=0)) / 2, (np.ptp(places, axis=0) + 1) / 2

    def xdotool(self, *arguments):
        subprocess.run(["xdotool", *map(str, arguments)], env=self.environment, check=True)

    def key(self, *keys):
        self.xdotool("key", *keys)

    def move(self, place):
        self.xdotool("mousemove", "--window", self.window.id, round(place[0]), round(place[1]))

    def click(self, place, button=1):
        self.move(place)
        self.xdotool("click", button)

    @contextmanager
    def holding(self, place, button=1):
        self.move(place)
        self.xdotool("mousedown", button)
        try:
            self.wait("dragging")
            yield
        finally:
            self.xdotool("mouseup", button)
        self.until(lambda: "dragging" not in self.title(), "the end of the drag")

    def drag(self, start, end, button=1):
        with self.holding(start, button):
            self.move(end)

    def press_close_button(self):
        """Sends what a window manager does."""
        protocols, delete = (self.display.intern_atom(name) for name in ("WM_PROTOCOLS", "WM_DELETE_WINDOW"))
        self.window.send_event(
            protocol.event.ClientMessage(window=self.window, client_type=protocols, data=(32, [delete, 0, 0, 0, 0]))
        )
        self.display.sync()

    def save(self):
        saves = self.output().count("Saved")
        self.key("s")
        self.until(lambda: self.output().count("Saved") > saves and "unsaved" not in self.title(), "the save")

    def command(self):
        """The last command that the viewer printed."""
        return shlex.split([line for line in self.output().splitlines() if "convex-geodesic segment" in line][-1])

    def reproduced_mask(self):
        """The saved mask, once the printed command has given the same."""
        command = self.command()
        output = command.index("-o") + 1
        saved = sitk.ReadImage(self.folder / command[output])
        command[output] = "again.nii.gz"
        subprocess.run(command, cwd=self.folder, check=True)
        again = sitk.ReadImage(self.folder / "again.nii.gz")
        np.testing.assert_array_equal(sitk.GetArrayFromImage(saved), sitk.GetArrayFromImage(again))
        return saved
