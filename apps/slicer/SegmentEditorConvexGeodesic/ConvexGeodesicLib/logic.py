"""Keeps a preview in step with the points, and applies it to the selected segment."""

from __future__ import annotations

from typing import Any, NamedTuple, Protocol

from .clicks import PAIRS, Clicks, Point
from .job import MODELS, SHAPES, ImageFile, Job, SegmentationError
from .preview import Preview
from .stack import Stack

HINT = "Click three or more points on the edge of the structure, one inside it, a diameter or a box."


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


class EffectLogic:
    """Call `update` often. It notices any change of the points, the settings, the image or the transforms."""

    def __init__(self, editor: Editor, scene: Any, program: str) -> None:
        self.clicks = Clicks(scene)
        self.preview = Preview(scene)
        self.through_volume = False
        self.model = MODELS[0]
        self.shape = SHAPES[0]
        #: The rough diameter in millimetres, or 0.
        self.size = 0.0
        self._alternative = self._readings = 1
        self._points: tuple[Point, ...] = ()
        self._editor = editor
        self._program = program
        self._status = Status(HINT)
        self._request: object = None
        self._running: tuple[Job, Stack] | None = None
        self._image: tuple[object, ImageFile] | None = None
        self._labelmap: Any = None

    def update(self, *, wait: bool = False) -> Status:
        """Starts, restarts or collects the computation. After a failure the last good preview stays in view."""
        try:
            self._follow_points()
            if self._running:
                job, stack = self._running
                if job.running() and not wait:
                    return Status(f"Finding the outline: {job.progress():.0%}", busy=True)
                self._collect(job, stack)
        except SegmentationError as error:
            self._stop()
            self._status = Status(f"No outline: {error}.")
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
        self.reset()

    def next_reading(self) -> None:
        """Steps through the readings of the present points. A change of the points returns to the first."""
        self._alternative = self._alternative % self._readings + 1

    def reset(self) -> None:
        """Removes the points, the preview and all temporary files."""
        self.clicks.clear()
        self._forget()

    def _follow_points(self) -> None:
        kinds = [point.kind for point in self.clicks.points()]
        points = tuple(p for p in self.clicks.points() if p.kind not in PAIRS or kinds.count(p.kind) == 2)
        if points != self._points:
            self._points, self._alternative, self._readings = points, 1, 1
        if "inside" not in kinds and kinds.count("boundary") < 3 and not any(p.kind in PAIRS for p in points):
            self._forget()
            return
        try:
            stack = self._stack(points)
        except SegmentationError:
            self._request = None
            raise
        request = (stack.signature(), points, self.through_volume, self.model, self.shape, self.size, self._alternative)
        if request != self._request:
            self._request = request
            self._start(stack, points)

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

    def _start(self, stack: Stack, points: tuple[Point, ...]) -> None:
        self._stop()
        if self._image is None or self._image[0] != stack.signature():
            self._drop_image()
            self._image = (stack.signature(), ImageFile(stack.image(), stack.spacing))
        extent = "structure" if self.through_volume else "clicked-slices"
        options = ["--sliceAxis", "k", "--extent", extent, "--model", self.model]
        options += ["--shape", self.shape if self.through_volume else "auto"]
        options += ["--size", str(self.size), "--alternative", str(self._alternative)]
        for point in points:
            # A point on a pole, clicked in a view across the slices, keeps its place between them.
            index = stack.locate(point.world, between_slices=self.through_volume and point.across_slices)
            options += [f"--{point.kind}", ",".join(map(str, index * stack.spacing))]
        self._running = (Job(self._program, self._image[1], options), stack)

    def _collect(self, job: Job, stack: Stack) -> None:
        mask, values = job.result()
        self._stop()
        self._labelmap = stack.to_labelmap(mask)
        self.preview.show(self._labelmap, self._parent())
        lines = [f"Area {float(values['area']):.1f} mm², perimeter {float(values['perimeter']):.1f} mm"]
        if float(values["volume"]) > 0:
            lines[0] += f", volume {float(values['volume']):.2f} mL"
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
        if self._running:
            self._running[0].close()
        self._running = None

    def _drop_image(self) -> None:
        if self._image:
            self._image[1].close()
        self._image = None

    def _forget(self) -> None:
        self._stop()
        self._drop_image()
        self.preview.hide()
        self._request = self._labelmap = None
        self._status = Status(HINT)
