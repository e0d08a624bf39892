"""Runs a command with a terminal as its standard error."""

import os
import pty
import select
import subprocess


def shown_while_held(command, awaited):
    """All that the terminal gets. Standard output is a full pipe until that includes the awaited text."""
    screen, terminal = pty.openpty()
    outlet, pipe = os.pipe()
    os.set_blocking(pipe, False)
    os.write(pipe, bytes(1 << 20))
    os.set_blocking(pipe, True)
    shown = b""
    with subprocess.Popen(command, stdout=pipe, stderr=terminal) as process, open(outlet, "rb") as output:
        os.close(pipe)
        while awaited.encode() not in shown and select.select([screen], [], [], 120)[0]:
            shown += os.read(screen, 4096)
        output.read()
    while select.select([screen], [], [], 0.2)[0]:
        shown += os.read(screen, 4096)
    os.close(screen), os.close(terminal)
    assert process.returncode == 0 and awaited.encode() in shown, shown
    return shown.decode()


def left_on_screen(shown):
    lines = []
    for row in shown.split("\n"):
        line = ""
        for part in row.split("\r"):
            line = part + line[len(part) :]
        lines.append(line.rstrip())
    return "\n".join(lines).strip()
