"""What a long call shows of itself, in a notebook or a terminal."""

import contextlib
import contextvars
import multiprocessing
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

from ._arguments import Progress

_PATIENCE = 2.0
_REFRESH = 0.25

# It takes a text and the fraction done. An empty text removes what it has shown.
_Screen = Callable[[str, float], None]

_within_a_call = contextvars.ContextVar("within_a_call", default=False)


class _Terminal:
    def __init__(self) -> None:
        self._length = 0

    def __call__(self, text: str, fraction: float) -> None:
        print(f"\r{text:{self._length or 1}}\r", end="", file=sys.stderr, flush=True)
        self._length = len(text)


class _Notebook:
    def __init__(self) -> None:
        self._handle: Any = None

    def __call__(self, text: str, fraction: float) -> None:
        value = f' value="{fraction:.3f}"' if fraction else ""
        content = {"text/plain": text, "text/html": text and f"<progress{value}></progress> {text}"}
        if self._handle is None:
            self._handle = sys.modules["IPython.display"].display(content, raw=True, display_id=True)
        else:
            self._handle.update(content, raw=True)


def _screen() -> _Screen | None:
    """None in the threads and processes of a pool, whose lines would overwrite each other."""
    if threading.current_thread() is not threading.main_thread() or multiprocessing.parent_process():
        return None
    if "IPython.display" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel"):
        return _Notebook()
    with contextlib.suppress(AttributeError, ValueError):  # there is no stream, or it is closed
        return _Terminal() if sys.stderr.isatty() else None
    return None


class _Ticker:
    """It has a thread of its own, since reading and writing report nothing."""

    def __init__(self, activity: str, screen: _Screen) -> None:
        self._fraction = 0.0
        self._ended = threading.Event()
        self._thread = threading.Thread(target=contextvars.copy_context().run, args=(self._show, activity, screen))

    def __enter__(self) -> Progress:
        self._thread.start()
        return self._report

    def __exit__(self, *error: object) -> None:
        self._ended.set()
        self._thread.join()

    def _report(self, fraction: float) -> None:
        self._fraction = fraction

    def _show(self, activity: str, screen: _Screen) -> None:
        began = time.monotonic()
        if self._ended.wait(_PATIENCE):
            return
        while True:
            done = f", {self._fraction:.0%}" if self._fraction else ""
            screen(f"convex_geodesic: {activity}{done}, {time.monotonic() - began:.0f} s", self._fraction)
            if self._ended.wait(_REFRESH):
                return screen("", 0)


@contextlib.contextmanager
def shown(activity: str, own: Progress | None = None) -> Iterator[Progress | None]:
    """Gives the function to report to: the caller's own if there is one, and else any that shows the progress."""
    screen = None if own is not None or _within_a_call.get() else _screen()
    token = _within_a_call.set(True)
    try:
        with _Ticker(activity, screen) if screen else contextlib.nullcontext(own) as progress:
            yield progress
    finally:
        _within_a_call.reset(token)
