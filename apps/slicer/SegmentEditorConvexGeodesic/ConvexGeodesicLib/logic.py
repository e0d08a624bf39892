"""Keeps a preview in step with the points, and applies it to the selected segment."""

from __future__ import annotations

import logging
from typing import Any, NamedTuple, Protocol

from .clicks import PAIRS, Clicks, Point
from .job import MODELS, SHAPES, SegmentationError, Worker
from .preview import Preview
from .stack import Stack

HINT = "Click three or more points on the edge of the structure, one inside it, a diameter or a box."

#: In seconds. An outdated request is finished and shown, so that the preview follows a drag, unless it takes longer.
PATIENCE = 1.0


class Editor(Protocol):
    """What the logic uses of qSlicerSegmentEditorAbstractEffect."""

    ModificationModeAdd: Any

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
    #: The signature of the slices.
    image: object
    options: tuple[str, ...]


def _numbers(text: str) -> list[float]:
    return [float(number) for number in text.split(",")]


class EffectLogic:
    """Call `update` often. It notices any change of the points, the settings, the image or the transforms."""

    def __init__(self, editor: Editor, scene: Any, program: str) -> None:
        self.clicks = Clicks(scene)
        self.preview = Preview(scene)
        self.through_volume = False
        self.dents = False
        self.model = MODELS[0]
        self.shape = SHAPES[0]
        #: The rough diameter in millimetres, or 0.
        self.size = 0.0
        self._alternative = self._readings = 1
        self._points: tuple[Point, ...] = ()
        self._editor = editor
        self._program = program
        self._status = Status(HINT)
        self._worker: Worker | None = None
        self._image: object = None
        self._running: tuple[Request, Stack] | None = None
        #: What the status is about.
        self._answered: Request | None = None
        self._labelmap: Any = None

    def update(self, *, wait: bool = False) -> Status:
        """Starts, restarts or collects the computation. After a failure the last good preview stays in view."""
        request = None
        try:
            points = self._usable_points()
            if not points:
                self._forget()
                return self._status
            stack = self._stack(points)
            request = Request(stack.signature(), self._options(stack, points))
            return self._follow(request, stack, wait)
        except SegmentationError as error:
            self._answered, self._status = request, Status(f"No outline: {error}.")
        except Exception as error:
            # The timer calls again at once, so a fault is logged once and its request is not repeated.
            status = Status(f"The effect failed ({error!r}); Slicer's error log has the details.")
            if status != self._status:
                logging.exception(status.message)
            self._stop()
            self._answered, self._status = request, status
        return self._status

    def apply(self) -> None:
        """Adds the outline of the present points to the selected segment, as one step that can be undone and under
        the editor's masking. Raises SegmentationError, and changes nothing, if there is none."""
        status = self.update(wait=True)
        if not status.ready:
            raise SegmentationError(status.message)
        if not self._editor.parameterSetNode().GetSelectedSegmentID():
            raise SegmentationError("No segment is selected; add or select one.")
        self._editor.saveStateForUndo()
        self._editor.modifySelectedSegmentByLabelmap(self._labelmap, self._editor.ModificationModeAdd)
        self.clicks.clear()
        self._forget()

    def next_reading(self) -> None:
        """Steps through the readings of the present points. A change of the points returns to the first."""
        self._alternative = self._alternative % self._readings + 1

    def reset(self) -> None:
        """Removes the points, the preview, the process and all temporary files."""
        self.clicks.clear()
        self._forget()
        self._stop()

    def _usable_points(self) -> tuple[Point, ...]:
        """Without a half of a pair, and none if they are too few."""
        placed = self.clicks.points()
        kinds = [point.kind for point in placed]
        points = tuple(p for p in placed if p.kind not in PAIRS or kinds.count(p.kind) == 2)
        if points != self._points:
            self._points, self._alternative, self._readings = points, 1, 1
        enough = "inside" in kinds or kinds.count("boundary") >= 3 or any(p.kind in PAIRS for p in points)
        return points if enough else ()

    def _follow(self, request: Request, stack: Stack, wait: bool) -> Status:
        if self._worker and self._running and self._running[0] != request:
            slow = self._worker.running() and self._worker.seconds() > PATIENCE
            if slow or self._image != request.image:
                self._stop()
        while self._running or self._answered != request:
            worker = self._worker if self._worker and self._running else self._start(request, stack)
            if worker.running() and not wait:
                return Status(f"Finding the outline: {worker.progress():.0%}", busy=True)
            self._collect(worker, request)
        return self._status

    def _stack(self, points: tuple[Point, ...]) -> Stack:
        settings = self._editor.parameterSetNode()
        chosen = settings and settings.GetSegmentationNode() and settings.GetSourceVolumeNode()
        source = self._editor.sourceVolumeImageData() if chosen else None
        if source is None or source.IsEmpty():
            raise SegmentationError("there is no image to segment; choose a segmentation and its source volume")
        stack = Stack(source, self._parent(), self.clicks.view)
        if stack.edge_on():
            raise SegmentationError("the image is flat; clear the points and click in a view that shows its face")
        for point in points:
            if point.kind != "box" and not stack.covers(point.world):
                place = ", ".join(f"{coordinate:.1f}" for coordinate in point.world)
                raise SegmentationError(f"the {point.kind} point at RAS ({place}) is off the volume; move or remove it")
        if not self.through_volume:
            stack.crop_to([point.world for point in points])
        return stack

    def _options(self, stack: Stack, points: tuple[Point, ...]) -> tuple[str, ...]:
        extent = "structure" if self.through_volume else "clicked-slices"
        options = ["--sliceAxis", "k", "--extent", extent, "--model", self.model]
        options += ["--shape", self.shape if self.through_volume else "auto"]
        options += ["--dents"] if self.dents else []
        options += ["--size", str(self.size), "--alternative", str(self._alternative)]
        for point in points:
            # A point on a pole, clicked in a view across the slices, keeps its place between them.
            index = stack.locate(point.world, between_slices=self.through_volume and point.across_slices)
            options += [f"--{point.kind}", ",".join(map(str, index * stack.spacing))]
        return tuple(options)

    def _start(self, request: Request, stack: Stack) -> Worker:
        if self._worker is None or self._image != request.image or not self._worker.alive():
            self._stop()
            self._worker, self._image = Worker(self._program, stack.image(), stack.spacing), request.image
        self._worker.ask(request.options)
        self._running = (request, stack)
        return self._worker

    def _collect(self, worker: Worker, wanted: Request) -> None:
        assert self._running is not None
        (request, stack), self._running, self._answered = self._running, None, None
        try:
            runs, values = worker.result()
            if not runs.size:
                raise SegmentationError("the outline holds no voxel; place the points further apart")
        except SegmentationError:
            if request == wanted:
                raise
            return
        self._answered, self._labelmap = request, stack.to_labelmap(runs)
        self.preview.show(self._labelmap, self._parent())
        self.preview.suggest(stack.to_world(_numbers(values["nextClick"])))
        lines = [f"Area {float(values['area']):.1f} mm², perimeter {float(values['perimeter']):.1f} mm"]
        if float(values["volume"]) > 0:
            lines[0] += f", volume {float(values['volume']):.2f} mL"
            lines.append("Nine times in ten between {:.2f} and {:.2f} mL".format(*_numbers(values["volumeInterval"])))
        else:
            lines.append("Nine times in ten between {:.1f} and {:.1f} mm²".format(*_numbers(values["areaInterval"])))
        if values["foundShape"] == "solid":
            lines.append(f"One convex solid, {float(values['longestDiameter3D']):.1f} mm long")
        self._readings = int(values["readings"])
        if self._readings > 1:
            lines.append(f"Reading {self._alternative} of {self._readings}; press N for the next")
        lines += [f"Warning: {warning}" for warning in values["warnings"].split(" | ") if warning]
        self._status = Status("\n".join(lines), ready=True)

    def _parent(self) -> Any:
        return self._editor.parameterSetNode().GetSegmentationNode().GetParentTransformNode()

    def _stop(self) -> None:
        if self._worker:
            self._worker.close()
        self._worker = self._image = self._running = None

    def _forget(self) -> None:
        """An idle process is kept for the next structure in the same slices."""
        if self._running:
            self._stop()
        self.preview.hide()
        self._answered = self._labelmap = None
        self._status = Status(HINT)
