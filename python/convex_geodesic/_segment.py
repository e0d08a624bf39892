"""Segmentation from clicks."""

from collections.abc import Iterable
from typing import Any

from numpy.typing import ArrayLike

from . import _arguments
from ._annotations import Object, Shared
from ._arguments import Axis, Channels, Cost, Device, Model, Progress, Shape, Space
from ._image import ChannelAxis, Image
from ._method import Method
from ._result import Result, result_of


def segment(
    image: object,
    boundary: ArrayLike | None = None,
    inside: ArrayLike | None = None,
    outside: ArrayLike | None = None,
    *,
    scribbles: object = None,
    box: ArrayLike | None = None,
    size: float | None = None,
    alternative: int | None = None,
    initial: object = None,
    probability: object = None,
    objects: Iterable[Object] | None = None,
    space: Space = "index",
    spacing: ArrayLike | None = None,
    series: str = "",
    channel_axis: ChannelAxis = "auto",
    channels: Channels = None,
    shape: Shape = "auto",
    slices: ArrayLike | None = None,
    axis: Axis | None = None,
    time: bool = False,
    model: Model = "elastica",
    convex: bool = True,
    cost: Cost = "adaptive",
    radius: float | None = None,
    tolerance: float | None = None,
    iterations: int | None = None,
    device: Device = "cpu",
    threads: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """Finds the cheapest closed convex contour that honours the annotations, in an image, a volume or a time series.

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
        size: The object's rough diameter in the result's units, right within a factor of two.
        alternative: Which reading of a click or of scribbles to take; 1 is the best.
        initial: A rough mask or label image on the same grid to start from. Each label is an object.
        probability: Each pixel's probability of being inside, from any other tool, on the same grid.
        objects: Several objects, in place of the points, the scribbles and the box. No pixel is claimed twice.
        space: The space of the points and of the contours.
        spacing: The pixel size in millimetres along (x, y[, z]), in place of the image's.
        series: Which DICOM series in a folder: its UID, the end of it, or its description.
        channel_axis: An array's axis of channels, or None. By default it is a last axis of length 4 or less, and the
            last of four channels is left out as alpha if it is flat or only noise.
        channels: The channels to segment on, by number from 0 or by their name in the file; by default all.
        shape: In a volume, "solid" is one convex solid and "stack" is convex slices that follow each other. By default
            it is a solid, unless the annotations, the other arguments or the image call for a stack.
        slices: The first and the last slice to segment as a stack; by default the object's ends are found.
        axis: The axis across the slices; by default the one that the points share.
        time: Whether the third axis is time, so that every frame is segmented. A fourth axis always is.
        model: How a contour pays for its curvature. "randers" does not, and is for comparison only.
        convex: False gives the classical model, for comparison.
        cost: "adaptive" learns the boundary from the annotations; "paper" is the paper's cost.
        radius: The curvature radius in the result's units; by default a share of the object's radius.
        tolerance: How far the contour may pass from a boundary point; at least 3% of the object's radius.
        iterations: The most contours to compute in each plane.
        device: "auto" takes a CUDA device where that should be faster.
        threads: By default every core. It does not change the result.
        progress: Called with the fraction done. An exception that it raises ends the call.

    Raises:
        ValueError, TypeError: The input cannot be used.
        NoContourError: No contour satisfies the annotations.

    >>> import numpy as np
    >>> z, y, x = np.mgrid[:24, :64, :64]
    >>> ball = (x - 32) ** 2 + (y - 32) ** 2 + (2 * z - 24) ** 2 < 20**2
    >>> result = segment(ball, inside=[(32, 32, 12)], spacing=(1, 1, 2))
    >>> round(result.volume, -1), result.volume_units
    (30.0, 'mL')
    """
    loose = any(given is not None for given in (boundary, inside, outside, scribbles, box))
    if objects is None:
        objects = (
            [Object(boundary=boundary, inside=inside, outside=outside, scribbles=scribbles, box=box)] if loose else []
        )
    elif loose:
        raise ValueError("there are both objects and loose annotations; put every annotation in an Object")
    method = Method(
        space, axis, model, convex, cost, radius, tolerance, iterations, shape, tuple(_arguments.channels(channels))
    )
    series = _arguments.text("series", series)
    if isinstance(image, Session):
        if spacing is not None or series or channel_axis != "auto" or method.channels or time:
            raise ValueError("spacing, series, channel_axis, channels and time are the image's; give them to Session")
        source, study = image._image, image._study
    else:
        source = Image(
            image, series=series, spacing=spacing, channel_axis=channel_axis, channels=method.channels, time=bool(time)
        )
        study = None
    outcome = method.apply(
        source,
        list(objects),
        Shared(size, alternative, initial, probability),
        slices,
        _arguments.execution(threads, device, progress),
        study,
    )
    return result_of(outcome, source, space)


class Session:
    """An image that is segmented again and again as its annotations are edited.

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
        self._image = Image(
            image,
            series=_arguments.text("series", series),
            spacing=spacing,
            channel_axis=channel_axis,
            channels=_arguments.channels(channels),
            time=bool(time),
        )
        self._study = self._image.study()

    def segment(self, *annotations: Any, **options: Any) -> Result:
        """Takes all other arguments of `segment`."""
        return segment(self, *annotations, **options)
