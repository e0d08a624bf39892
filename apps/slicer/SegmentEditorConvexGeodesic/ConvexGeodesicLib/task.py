"""Points and settings, as the slices and the options that the CLI module is given."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .clicks import Point
from .faults import SegmentationError
from .grids import RAS_TO_LPS, Volume
from .job import IMAGE
from .pieces import Piece
from .stack import Stack, grid_view

MODELS = ("elastica", "reeds-shepp", "dubins")
SHAPES = ("auto", "solid", "stack")
INITIAL = "initial.nrrd"


@dataclass
class Settings:
    through_volume: bool = False
    dents: bool = False
    model: str = MODELS[0]
    shape: str = SHAPES[0]
    #: The rough diameter in millimetres, or 0.
    size: float = 0.0
    #: Which reading of the points, from 1.
    alternative: int = 1


class Task:
    def __init__(
        self,
        source: Any,
        parent: Any,
        view: Sequence[float],
        points: Sequence[Point],
        settings: Settings,
        piece: Piece | None = None,
    ) -> None:
        """The first three are as for Stack. A piece is refined in its grid's own slices, whatever the view."""
        flat = piece.flat_across if piece else None
        whole = settings.through_volume or (piece is not None and flat is None)
        if piece or not view:
            view = grid_view(source, parent, 2 if flat is None else flat)
        self.piece, self.stack = piece, Stack(source, parent, view)
        self._check(points)
        if not whole:
            self.stack.crop_to([point.world for point in points] + ([piece.middle(parent)] if piece else []))
        #: Equal for tasks that one process can answer.
        self.signature = (self.stack.signature(), piece)

        options = ["--sliceAxis", "k", "--extent", "structure" if whole else "clicked-slices"]
        options += ["--model", settings.model, "--shape", settings.shape if whole else "auto"]
        options += ["--size", str(float(settings.size)), "--alternative", str(settings.alternative)]
        options += ["--dents"] if settings.dents else []
        options += ["--initial", INITIAL] if piece else []
        for point in points:
            # A point on a pole, clicked in a view across the slices, keeps its place between them.
            free = whole and (not point.normal or self.stack.crosses(point.normal))
            place = RAS_TO_LPS[:3, :3] @ self.stack.to_world(self.stack.locate(point.world, between_slices=free))
            options += [f"--{point.kind}", ",".join(map(str, place))]
        self.options = tuple(options)

    def files(self) -> dict[str, Volume]:
        initial = {INITIAL: self.stack.volume_of(self.piece.labelmap())} if self.piece else {}
        return {IMAGE: self.stack.volume(), **initial}

    def _check(self, points: Sequence[Point]) -> None:
        if self.stack.edge_on():
            raise SegmentationError("the image is flat; clear the points and click in a view that shows its face")
        for point in points:
            if point.kind != "box" and not self.stack.covers(point.world):
                place = ", ".join(f"{coordinate:.1f}" for coordinate in point.world)
                raise SegmentationError(f"the {point.kind} point at RAS ({place}) is off the volume; move or remove it")
