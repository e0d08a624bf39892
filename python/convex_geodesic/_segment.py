"""Segmentation from clicks, and measuring a given mask."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from . import _chunks, _core, _files, _marks, _options, _progress
from ._arguments import Channels, Progress
from ._image import ChannelAxis, Image
from ._marks import Object
from ._result import Result, result_of

_OF_THE_IMAGE = ("spacing", "series", "channels", "time")


@_options.takes_options
def segment(
    image: object,
    boundary: ArrayLike | None = None,
    inside: ArrayLike | None = None,
    outside: ArrayLike | None = None,
    *,
    scribbles: object = None,
    box: ArrayLike | None = None,
    diameter: ArrayLike | None = None,
    centre: ArrayLike | None = None,
    tangent: ArrayLike | None = None,
    initial: object = None,
    probability: object = None,
    objects: Iterable[Object] | None = None,
    points: str | os.PathLike[str] | None = None,
    request: Mapping[str, Any] | str | os.PathLike[str] | None = None,
    channel_axis: ChannelAxis = "auto",
    progress: Progress | None = None,
    **options: Any,
) -> Result:
    """Finds the cheapest closed convex contour that obeys the marks, in an image, a volume or a time series.

    One inside point is enough; three or more boundary points are better. Points are (x, y[, z[, t]]), so the pixel
    under one is `array[t, z, y, x]`. In a volume they may lie in any slices and planes.

    Args:
        image: A NumPy array, an itk.Image, a SimpleITK.Image, or the path of a file or of a DICOM folder, which is read
            with SimpleITK or else with itk. The pixels are not copied.
        boundary: Points on the outline, in any order. Two alone are the ends of a diameter, usually the longest.
        inside: Points in the object. Their convex hull is inside too.
        outside: Points that must stay outside.
        scribbles: An image on the same grid with the labels 1 inside and 2 outside, a mask of the inside, or a picture
            painted pure blue (inside) and red.
        box: Two opposite corners of a box round the object; in a volume, in one slice or through many.
        diameter: The two ends of a diameter, beside other boundary points.
        centre, tangent: The paper's z, and its direction of the outline at the first boundary point.
        initial: A rough mask or label image to start from, placed by its coordinates. Each label is an object.
        probability: Each pixel's probability of being inside, from any other tool, placed likewise.
        objects: Several objects, in place of the points, the scribbles and the box. No pixel is claimed twice.
        points: A file of points, lines or boxes from 3D Slicer, ImageJ, napari, QuPath or DICOM, or a CSV.
        request: An earlier result's `request`, or its report or that report's file. All else that is given adds to it.
        channel_axis: An array's axis of channels, or None. By default it is a last axis of length 4 or less, and the
            last of four channels is left out as alpha if it is flat or only noise.
        progress: Called with the fraction done. An exception that it raises ends the call. Without it, a call
            that lasts over two seconds shows its progress in a notebook or a terminal.
        **options

    Raises:
        ValueError, TypeError: The input cannot be used.
        NoContourError: No contour satisfies the marks.

    >>> import numpy as np
    >>> z, y, x = np.mgrid[:24, :64, :64]
    >>> ball = (x - 32) ** 2 + (y - 32) ** 2 + (2 * z - 24) ** 2 < 20**2
    >>> result = segment(ball, inside=[(32, 32, 12)], spacing=(1, 1, 2))
    >>> round(result.volume, -1), result.volume_units
    (30.0, 'mL')
    """
    loose: dict[str, Any] = dict(
        boundary=boundary,
        inside=inside,
        outside=outside,
        scribbles=scribbles,
        box=box,
        diameter=diameter,
        centre=centre,
        tangent=tangent,
    )
    objects = objects_of(objects, loose)
    with _progress.shown("segmenting", progress) as progress:
        if (
            all(other is None for other in (initial, probability, points, request))
            and options.get("space", "index") == "index"
        ):
            again = partial(segment, objects=objects, channel_axis=channel_axis, progress=progress, **options)
            if near := _chunks.segment_near(image, objects, channel_axis, again):
                return near

        typed = typed_request(request, options)
        source, study = opened(image, typed, channel_axis)
        add_marks(typed, source, objects, points=points, initial=initial, probability=probability)
        dragged = isinstance(image, _Dragging)
        return result_of(study.segment(typed, _files.codecs(), _options.execution(options, progress), dragged), source)


def measure(
    image: object,
    mask: object,
    *,
    threshold: float | str | None = None,
    channel_axis: ChannelAxis = "auto",
    **options: Any,
) -> Result:
    """Measures a mask as it is, convex or not. Each of its labels is an object.

    Sizes are those of the mask's own voxels, and intensities those of the image's voxels whose centres lie in it.

    Args:
        image: As in `segment`.
        mask: An array of the image's shape, or an image or a file on any grid in the image's frame of reference.
        threshold: For PET, the least SUV of the metabolic volume, or a share of the greatest such as "40%". For an
            image that was not read from DICOM, giving it says that the values are SUV.
        channel_axis, options: As in `segment`. Of the options, spacing, series, channels, time, shape and axis count.

    >>> import numpy as np
    >>> cube = np.pad(np.ones((10, 10, 10)), 5)
    >>> result = measure(4 * cube, cube, spacing=2, threshold=2.5)
    >>> result.volume, result.suv_peak, result.total_lesion_glycolysis
    (8.0, 4.0, 32.0)
    """
    if mask is None:
        raise TypeError("mask is None; give an array, an image or a path")
    with _progress.shown("measuring") as progress:
        typed = typed_request(None, options | {"threshold": threshold})
        source, study = opened(image, typed, channel_axis)
        add_marks(typed, source, [], mask=mask)
        return result_of(study.segment(typed, _files.codecs(), _options.execution(options, progress), False), source)


def objects_of(objects: Iterable[Object] | None, loose: Mapping[str, Any]) -> list[Object]:
    has_loose = any(marks is not None for marks in loose.values())
    if objects is not None and has_loose:
        raise ValueError("there are both objects and loose annotations; put every annotation in an Object")
    return [Object(**loose)] if has_loose else [] if objects is None else list(objects)


def typed_request(
    request: Mapping[str, Any] | str | os.PathLike[str] | None, options: Mapping[str, Any]
) -> _core.Request:
    earlier = (
        ""
        if request is None
        else json.dumps(request)
        if isinstance(request, Mapping)
        else _core.decode(Path(request).read_bytes()) + "\n"
    )
    return _core.Request("", earlier, _options.given(options))


def opened(image: object, typed: _core.Request, channel_axis: ChannelAxis) -> tuple[Image, _core.Study]:
    of_the_image = {name: value for name, value in typed.unusual().items() if name in _OF_THE_IMAGE}
    if not isinstance(image, Session):
        source = Image(image, of_the_image, channel_axis=channel_axis, as_needed=True)
        return source, source.study()
    if channel_axis != "auto" or any(image._options.get(name) != value for name, value in of_the_image.items()):
        raise ValueError("spacing, series, channel_axis, channels and time are the image's; give them to Session")
    typed.options |= image._options
    return image._image, image._own_study()


def add_marks(
    typed: _core.Request, source: Image, objects: Sequence[Object], points: Any = None, **images: object
) -> None:
    typed.objects = _marks.natives(objects, source)
    typed.point_files = [] if points is None else [Path(points)]
    for name, shared in images.items():
        if shared is not None and any(getattr(entry, name, None) is not None for entry in objects):
            raise ValueError(f"{name} is given both for all objects and in an Object; leave one of them out")
        setattr(typed, name, _marks.companion(name, shared, source))


class Session:
    """An image that is segmented again and again as its marks are edited.

    It reads a file once, and keeps the converted pixels and the results of the objects that did not change. Each result
    is the one that `segment` gives. The pixels must stay as they are for as long as the session is used.

    >>> import numpy as np
    >>> y, x = np.mgrid[:100, :100]
    >>> session = Session(np.hypot(x - 50, y - 40) < 20, spacing=0.5)
    >>> for right in (69, 70):
    ...     result = session.segment(boundary=[(30, 40), (50, 20), (right, 40)])
    >>> round(result.measurements.longest_diameter)
    20
    """

    def __init__(
        self,
        image: object,
        *,
        spacing: ArrayLike | None = None,
        series: str = "",
        channel_axis: ChannelAxis = "auto",
        channels: Channels = None,
        time: bool = False,
    ) -> None:
        """The arguments are those of `segment`."""
        self._options = _options.given({"spacing": spacing, "series": series, "channels": channels, "time": time})
        self._image = Image(image, self._options, channel_axis=channel_axis)
        self._studies = {os.getpid(): self._image.study()}

    def _own_study(self) -> _core.Study:
        """A forked child has its own, since a thread of the parent may have been using the parent's."""
        if os.getpid() not in self._studies:
            self._studies[os.getpid()] = self._image.study()
        return self._studies[os.getpid()]

    def segment(self, *marks: Any, **options: Any) -> Result:
        """Takes all other arguments of `segment`."""
        return segment(self, *marks, **options)

    def preview(self, *marks: Any, **options: Any) -> Result:
        """For a drag: the last result, bent after the boundary points or the diameter's ends that have moved since.

        It is several times quicker, does not look at the image, and has a warning that says so. Call `segment` when the
        mouse rests. After any other change, and for stacks and time series, this is `segment`."""
        return segment(_Dragging(self), *marks, **options)


class _Dragging(Session):
    """The same session, as `preview` passes it on."""

    def __init__(self, session: Session) -> None:
        vars(self).update(vars(session))
