"""Lesions from one visit to the next."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from . import _arguments, _core, _files, _options, _progress
from ._arguments import Progress
from ._image import ChannelAxis
from ._marks import Object
from ._result import Result, result_of
from ._segment import add_marks, objects_of, opened, typed_request
from ._toolkits import point_map

_LOOSE = ("inside", "outside", "scribbles", "box", "diameter", "centre", "tangent")
_SHARED = ("points", "initial", "probability", "mask")


@dataclass(frozen=True, eq=False, repr=False)
class FollowUp:
    """Lesions through their visits.

    Attributes:
        visits: A `Result` for each scan, with `days` and `recist_sum`. Each later one also has `target_response`, and
            for each object a `change`. An object that is gone or was not found has no sections.
    """

    visits: tuple[Result, ...]
    software_version: str = _core.version

    def __len__(self) -> int:
        return len(self.visits)

    def __iter__(self) -> Iterator[Result]:
        return iter(self.visits)

    def __getitem__(self, index: int) -> Result:
        return self.visits[index]

    @property
    def any_doubtful(self) -> bool:
        return any(visit.any_doubtful for visit in self.visits)

    def to_dict(self) -> dict[str, Any]:
        """The report that the program writes, for `json.dump` or as a later call's `request`."""
        head = {"version": 1, "software_version": self.software_version, "any_doubtful": self.any_doubtful}
        return head | {"visits": [visit.to_dict() for visit in self.visits]}

    def table(self) -> list[dict[str, Any]]:
        """One flat dictionary for each object at each visit, for `pandas.DataFrame`."""
        unchanged = dict.fromkeys(self.visits[-1].change)
        return [
            {"visit": number, "days": visit.days}
            | row
            | getattr(entry, "change", unchanged)
            | {name: getattr(visit, name, None) for name in ("recist_sum", "target_response")}
            for number, visit in enumerate(self.visits, 1)
            for entry, row in zip(visit.objects, visit.table(), strict=True)
        ]

    def __repr__(self) -> str:
        return "\n".join(f"Visit {number}: {visit!r}" for number, visit in enumerate(self.visits, 1))

    def _repr_html_(self) -> str:
        return "".join(f"<h4>Visit {number}</h4>{visit._repr_html_()}" for number, visit in enumerate(self.visits, 1))


def _by_visit(name: str, given: Mapping[int, Any] | None, count: int) -> Mapping[int, Any]:
    if not isinstance(given, Mapping | None) or not set(given or ()) <= set(range(2, count + 1)):
        raise ValueError(f"{name} is {given!r}; give a dictionary by the numbers of later scans, from 2 to {count}")
    return given or {}


def _visit(transform: object) -> _core.Visit:
    visit = _core.Visit(typed_request(None, {}))
    if isinstance(transform, str | os.PathLike):
        visit.transform_file = Path(transform)
    elif transform is not None:
        visit.use_transform(point_map(transform))
    return visit


def follow(
    scans: Sequence[object],
    boundary: ArrayLike | None = None,
    *,
    days: ArrayLike | None = None,
    objects: Iterable[Object] | None = None,
    corrections: Mapping[int, Object | Iterable[Object]] | None = None,
    transforms: Mapping[int, object] | None = None,
    request: Mapping[str, Any] | str | os.PathLike[str] | None = None,
    channel_axis: ChannelAxis = "auto",
    progress: Progress | None = None,
    **options: Any,
) -> FollowUp:
    """Finds the lesions that are marked on a first scan in later ones, and tells how they changed.

    The scans need share no coordinates or grid. Nothing is outlined twice: the first visit's surface is carried along
    by the warp that makes the two scans agree round it.

    Args:
        scans: Volumes by date, each as in `segment`. Arrays share `spacing`; give images if theirs differ.
        boundary, objects, channel_axis, progress, options: As in `segment`, with its other marks. All marks are on the
            first scan. `mask` gives its lesions as they are, as in `measure`, and `node=True` marks a lymph node.
        days: The day of each scan, such as (0, 90); by default from DICOM files.
        corrections: Marks on later scans, by their numbers from 2: `{2: Object(boundary=[(x, y, z)])}`.
        transforms: Likewise, ITK's, SimpleITK's or elastix's from the first scan, as the fixed image, or their files.
        request: An earlier follow-up's `to_dict()`, or that report's file. All else that is given adds to it.

    >>> import numpy as np
    >>> z, y, x = np.mgrid[:40, :48, :48]
    >>> balls = [np.hypot(np.hypot(x - at, y - 24), z - 20) < radius for at, radius in [(20, 8), (27, 10)]]
    >>> change = follow(balls, inside=[(20, 24, 20)], spacing=1, days=(0, 90)).visits[1].change
    >>> change.verdict, round(change.volume_ratio), round(change.doubling_days / 30)
    ('grown', 2, 3)
    """
    if not isinstance(scans, Sequence) or isinstance(scans, str) or len(scans) < 2:
        raise ValueError("scans is not a list of two or more; give [first, later, ...]")
    corrections = _by_visit("corrections", corrections, len(scans))
    transforms = _by_visit("transforms", transforms, len(scans))
    listed = objects_of(objects, {"boundary": boundary} | {name: options.pop(name, None) for name in _LOOSE})
    shared = {name: options.pop(name, None) for name in _SHARED}
    typed, codecs = typed_request(request, options), _files.codecs()
    later = _core.complete_visits(
        typed,
        _arguments.numbers("days", () if days is None else days, "a number for each scan")
        .astype(float)
        .ravel()
        .tolist(),
        [_visit(transforms.get(number)) for number in range(2, len(scans) + 1)],
    )

    def execution(done: int, report: Progress | None) -> _core.Execution:
        return _options.execution(options, (lambda part: report((done + part) / len(scans))) if report else None)

    with _progress.shown("following", progress) as progress:
        first, study = opened(scans[0], typed, channel_axis)
        add_marks(typed, first, listed, **shared)
        visits = _core.Visits(first.pixels(), study.segment(typed, codecs, execution(0, progress), False))
        results = [result_of(visits.first(), first)]
        for number, visit in enumerate(later, 2):
            try:
                image, _ = opened(scans[number - 1], visit.request, channel_axis)
                marks = corrections.get(number, [])
                add_marks(visit.request, image, [marks] if isinstance(marks, Object) else list(marks))
                outcome = visits.next(image.pixels(), image.description, visit, codecs, execution(number - 1, progress))
            except ValueError as error:
                raise ValueError(f"visit {number}: {error}") from None
            results.append(result_of(outcome, image))
    return FollowUp(tuple(results))
