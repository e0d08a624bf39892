"""Keeps a preview in step with the points, and applies it to the selected segment."""

from __future__ import annotations

import time
from typing import Any, NamedTuple, Protocol

from .clicks import PAIRS, Clicks, Point
from .faults import Faults, SegmentationError
from .job import Worker
from .pieces import Piece, Pieces
from .preview import Preview
from .result import Outline
from .task import Settings, Task

HINT = "Click three or more points on the edge of the structure, one inside it, a diameter or a box."

#: In seconds. An outdated request is finished and shown, so that the preview follows a drag, unless it takes longer.
PATIENCE = 1.0

#: In seconds. Until the points have rested this long, the last outline is only bent after them, which is quicker.
REST = 0.15
DRAGGED = "--dragged"


class Editor(Protocol):
    """What the logic uses of qSlicerSegmentEditorAbstractEffect."""

    ModificationModeAdd: Any
    ModificationModeRemove: Any

    def parameterSetNode(self) -> Any: ...
    def sourceVolumeImageData(self) -> Any: ...
    def saveStateForUndo(self) -> None: ...
    def modifySelectedSegmentByLabelmap(self, labelmap: Any, mode: Any, /) -> None: ...


class Status(NamedTuple):
    message: str
    busy: bool = False
    #: Whether the preview belongs to the present points and settings.
    ready: bool = False


class Request(NamedTuple):
    #: The signature of the task.
    image: object
    options: tuple[str, ...]


class EffectLogic(Settings):
    """Call `update` often. It notices any change of the points, the settings, the image or the transforms."""

    def __init__(self, editor: Editor, scene: Any, program: str) -> None:
        super().__init__()
        self.clicks = Clicks(scene)
        self.preview = Preview(scene)
        self.faults = Faults()
        #: Whether the outline starts from a piece of the selected segment, and replaces it.
        self.refine = False
        #: What the preview shows.
        self.outline: Outline | None = None
        self._readings = 1
        self._points: tuple[Point, ...] = ()
        self._dragged_at = -REST
        self._editor = editor
        self._program = program
        self._status = Status(HINT)
        self._worker: Worker | None = None
        self._image: object = None
        self._running: tuple[Request, Task] | None = None
        #: What the status is about.
        self._answered: Request | None = None
        #: What the outline replaces.
        self._replaced: Piece | None = None
        #: With what they were found from.
        self._pieces: tuple[object, Pieces | SegmentationError] | None = None

    def update(self, *, wait: bool = False) -> Status:
        """Starts, restarts or collects the computation. After a failure the last good preview stays in view."""
        request = None
        try:
            points = self._usable_points()
            if not points and not self.refine:
                self._forget()
                return self._status
            task = self._task(points)
            dragged = not wait and self.outline is not None and time.monotonic() - self._dragged_at < REST
            request = Request(task.signature, (DRAGGED, *task.options) if dragged else task.options)
            return self._follow(request, task, wait)
        except SegmentationError as error:
            self._answered, self._status = request, Status(f"No outline: {error}.")
        except Exception as error:
            self._stop()
            self._answered, self._status = request, Status(self.faults.report(error))
        return self._status

    def apply(self) -> None:
        """Adds the outline of the present points to the selected segment, as one step that can be undone and under
        the editor's masking. Raises SegmentationError, and changes nothing, if there is none."""
        status = self.update(wait=True)
        if not status.ready or self.outline is None:
            raise SegmentationError(status.message)
        editor, labelmap = self._editor, self.outline.labelmap
        if not editor.parameterSetNode().GetSelectedSegmentID():
            raise SegmentationError("No segment is selected; add or select one.")
        excess = self._replaced.labelmap(without=labelmap) if self._replaced else None
        editor.saveStateForUndo()
        editor.modifySelectedSegmentByLabelmap(labelmap, editor.ModificationModeAdd)
        if excess is not None:
            editor.modifySelectedSegmentByLabelmap(excess, editor.ModificationModeRemove)
        self.refine = False
        self.clicks.clear()
        self._forget()

    def next_reading(self) -> None:
        """Steps through the readings of the present points. A change of the points returns to the first."""
        self.alternative = self.alternative % self._readings + 1

    def reset(self) -> None:
        """Removes the points, the preview, the process and all temporary files."""
        self.refine, self._pieces = False, None
        self.clicks.clear()
        self._forget()
        self._stop()

    def _usable_points(self) -> tuple[Point, ...]:
        """Without a half of a pair, and none if they are too few."""
        placed = self.clicks.points()
        kinds = [point.kind for point in placed]
        points = tuple(p for p in placed if p.kind not in PAIRS or kinds.count(p.kind) == 2)
        if points != self._points and len(points) == len(self._points):
            self._dragged_at = time.monotonic()
        if points != self._points or self.refine:
            self._points, self.alternative, self._readings = points, 1, 1
        enough = "inside" in kinds or kinds.count("boundary") >= 3 or any(p.kind in PAIRS for p in points)
        return points if enough or self.refine else ()

    def _task(self, points: tuple[Point, ...]) -> Task:
        settings = self._editor.parameterSetNode()
        chosen = settings and settings.GetSegmentationNode() and settings.GetSourceVolumeNode()
        source = self._editor.sourceVolumeImageData() if chosen else None
        if source is None or source.IsEmpty():
            self._forget()
            raise SegmentationError("there is no image to segment; choose a segmentation and its source volume")
        parent = settings.GetSegmentationNode().GetParentTransformNode()
        piece = (
            self._pieces_of(settings, source, parent).near(points[0].world if points else ()) if self.refine else None
        )
        return Task(source, parent, self.clicks.view, points, self, piece)

    def _pieces_of(self, settings: Any, source: Any, parent: Any) -> Pieces:
        segmentation, segment = settings.GetSegmentationNode(), settings.GetSelectedSegmentID()
        known = segment and segmentation.GetSegmentation().GetSegment(segment)
        labelmap = known.GetRepresentation("Binary labelmap") if known else None
        state = (segmentation, segment, labelmap and labelmap.GetMTime(), source.GetMTime(), parent)
        if self._pieces is None or self._pieces[0] != state:
            try:
                self._pieces = state, Pieces(segmentation, segment, source, parent)
            except SegmentationError as error:
                self._pieces = state, error
        if isinstance(self._pieces[1], SegmentationError):
            self._forget()
            raise self._pieces[1].with_traceback(None)
        return self._pieces[1]

    def _follow(self, request: Request, task: Task, wait: bool) -> Status:
        if self._worker and self._running and self._running[0] != request:
            slow = self._worker.running() and self._worker.seconds() > PATIENCE
            if slow or self._image != request.image:
                self._stop()
        while self._running or self._answered != request:
            worker = self._worker if self._worker and self._running else self._start(request, task)
            if worker.running() and not wait:
                return Status(f"Finding the outline: {worker.progress():.0%}", busy=True)
            self._collect(worker, request)
        return self._status

    def _start(self, request: Request, task: Task) -> Worker:
        if self._worker is None or self._image != request.image or not self._worker.alive():
            self._stop()
            self._worker, self._image = Worker(self._program, task.files()), request.image
        self._worker.ask(request.options)
        self._running = (request, task)
        return self._worker

    def _collect(self, worker: Worker, wanted: Request) -> None:
        assert self._running is not None
        (request, task), self._running, self._answered = self._running, None, None
        try:
            outline = Outline(task.stack, *worker.result())
        except SegmentationError as error:
            if request == wanted or not worker.alive():
                raise SegmentationError(task.stack.in_ras(str(error))) from error
            return
        self._answered, self.outline, self._replaced = request, outline, task.piece
        self.preview.show(outline)
        if DRAGGED in request.options:
            self._status = Status("Following the drag", busy=True)
            return
        lines = outline.summary()
        self._readings = int(outline.values["readings"])
        if self._readings > 1 and not task.piece:
            lines.append(f"Reading {self.alternative} of {self._readings}; press N for the next")
        self._status = Status("\n".join(lines), ready=True)

    def _stop(self) -> None:
        if self._worker:
            self._worker.close()
        self._worker = self._image = self._running = None

    def _forget(self) -> None:
        """An idle process is kept for the next structure in the same slices."""
        if self._running:
            self._stop()
        self.preview.hide()
        self._answered = self.outline = self._replaced = None
        self._status = Status(HINT)
