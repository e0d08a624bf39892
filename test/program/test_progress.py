"""Long work shows its progress in a terminal, and nowhere else."""

import os
import re
import subprocess
import time

from program_support import CLICKS, PROGRAM
from terminal import left_on_screen, shown_while_held

COMMAND = [PROGRAM, "segment", "image.png", "--report=-", *CLICKS]


def test_a_terminal_shows_the_line_after_two_seconds_and_keeps_only_the_warnings():
    shown = shown_while_held([*COMMAND, "--series=7"], "convex-geodesic: writing, ")
    assert min(map(int, re.findall(r", (\d+) s", shown))) >= 2
    assert re.fullmatch(r"convex-geodesic: warning: the series [^\n]* slices", left_on_screen(shown))


def test_a_pipe_gets_none():
    outlet, pipe = os.pipe()
    os.set_blocking(pipe, False)
    os.write(pipe, bytes(1 << 20))
    os.set_blocking(pipe, True)
    with subprocess.Popen(COMMAND, stdout=pipe, stderr=subprocess.PIPE) as process, open(outlet, "rb") as output:
        os.close(pipe)
        time.sleep(3)  # long enough for a line to be due
        output.read()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
