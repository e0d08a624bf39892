"""The choices that decide a segmentation, and the one call of the core that applies them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from . import _arguments, _core
from ._annotations import Object, Shared, locate
from ._arguments import Axis, Cost, Model, Shape, Space
from ._image import Image


@dataclass(frozen=True)
class Method:
    """The fields are the arguments of `segment`, and are checked on construction."""

    space: Space
    axis: Axis | None
    model: Model
    convex: bool
    cost: Cost
    radius: float | None
    tolerance: float | None
    iterations: int | None
    # Release 1.0.0 stored records under the repr, so later fields stay out of it.
    shape: Shape = field(default="auto", repr=False)
    channels: tuple[str, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        _core.check_space(_arguments.text("space", self.space))
        if self.axis not in (None, "x", "y", "z"):
            raise ValueError(f'axis is {self.axis!r}; choose "x", "y" or "z", which is the first axis of a 3D array')
        _core.Extent(None, None, False, _arguments.text("shape", self.shape))
        self._settings()

    def apply(
        self,
        image: Image,
        objects: Sequence[Object],
        shared: Shared,
        slices: ArrayLike | None,
        execution: _core.Execution,
        study: _core.Study | None = None,
    ) -> _core.Outcome:
        extent = self._extent(slices, image.description.is_loop)
        located = locate(objects, shared, image, self.space)
        return (study or image.study()).segment(located, self._settings(), extent, execution)

    def describe(self, time: bool) -> str:
        """The options as the program puts them into a record's fingerprint."""
        return _core.describe_options(self._settings(), self._extent(None, time), self.space, self.channels)

    def _extent(self, slices: ArrayLike | None, time: bool) -> _core.Extent:
        return _core.Extent(
            None if self.axis is None else "xyz".index(self.axis),
            None if slices is None else _arguments.wholes("slices", slices, 2, "(first, last), both included"),
            time,
            self.shape,
        )

    def _settings(self) -> _core.Settings:
        return _core.Settings(
            _arguments.text("model", self.model),
            bool(self.convex),
            _arguments.text("cost", self.cost),
            0 if self.radius is None else _arguments.number("radius", self.radius),
            0 if self.tolerance is None else _arguments.number("tolerance", self.tolerance),
            None if self.iterations is None else _arguments.whole("iterations", self.iterations),
        )
