"""What is said when there is no result."""

from __future__ import annotations

import logging


class SegmentationError(Exception):
    """There is no outline. The message gives the cause and the remedy."""


class Faults:
    """Unexpected errors. The timer or the mouse meets one again at once, so each is logged only the first time."""

    def __init__(self) -> None:
        self._seen: set[str] = set()

    def report(self, error: Exception) -> str:
        message = f"The effect failed ({error!r}); Slicer's error log has the details."
        if message not in self._seen:
            self._seen.add(message)
            logging.error(message, exc_info=error)
        return message
