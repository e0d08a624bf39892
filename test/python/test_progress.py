"""Long calls show their progress in a notebook or a terminal."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

sys.path.append(str(Path(__file__).parents[1] / "program"))
from terminal import left_on_screen, shown_while_held

# A call that runs `hold` when all but its last step is done.
HELD = """
import threading, time
import numpy as np
import convex_geodesic as cg
from convex_geodesic import _progress, _segment

def held(hold, plain=_segment.result_of, **options):
    _segment.result_of = lambda *given: (hold(), plain(*given))[1]
    cg.segment(np.pad(np.ones((20, 20)), 20), inside=(30, 30), **options)
"""


def test_a_terminal_shows_a_line_and_keeps_nothing():
    shown = shown_while_held([sys.executable, "-c", HELD + "held(lambda: print(flush=True))"], "segmenting, 100%, ")
    assert left_on_screen(shown) == ""


def test_a_notebook_shows_a_bar_unless_the_caller_takes_the_progress():
    watch = """
full, plain = threading.Event(), _progress._Notebook.__call__
def watched(self, text, fraction):
    plain(self, text, fraction)
    if fraction == 1:
        full.set()
_progress._Notebook.__call__ = watched
held(lambda: full.wait(120))
"""
    cells = [HELD, watch, "_progress._PATIENCE = 0\nheld(lambda: time.sleep(0.5), progress=lambda fraction: None)"]
    notebook, pages = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells))), []

    class Watching(NotebookClient):
        def process_message(self, message, cell, index):
            pages.append(message["content"].get("data", {}).get("text/html", ""))
            return super().process_message(message, cell, index)

    Watching(notebook).execute()
    assert any(page.startswith('<progress value="1.000"></progress> convex_geodesic: segmenting') for page in pages)
    assert [output.data for output in notebook.cells[1].outputs] == [{"text/plain": "", "text/html": ""}]
    assert notebook.cells[2].outputs == []
