"""Segments a table of images on a Dask cluster."""

import contextlib
import importlib
import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from . import _arguments, _core
from ._arguments import Axis, Channels, Cost, Device, Model, Shape, Space
from ._cohort_row import try_row
from ._method import Method

_FORMATS = ("nii.gz", "nii", "nrrd", "mha", "png", "tif", "tiff")


@dataclass(frozen=True)
class CohortResult:
    """How a cohort's run went.

    Attributes:
        table: The measurements, one line for each row of the input.
        done: The rows that have a mask, of which `resumed` were finished by an earlier run.
        failures: The cause for each other row, by its id as a file name.
    """

    table: Path
    done: int
    resumed: int
    failures: dict[str, str]


def _distributed() -> ModuleType:
    try:
        return importlib.import_module("distributed")
    except ImportError:
        raise ImportError("run_cohort needs Dask; run `pip install 'convex-geodesic[dask]'`") from None


def run_cohort(
    table: str | os.PathLike[str],
    folder: str | os.PathLike[str],
    client: Any = None,
    *,
    mask_format: str = "nii.gz",
    mesh_format: str = "",
    contour_format: str = "",
    channels: Channels = None,
    shape: Shape = "auto",
    space: Space = "index",
    axis: Axis | None = None,
    time: bool = False,
    model: Model = "elastica",
    convex: bool = True,
    cost: Cost = "adaptive",
    radius: float | None = None,
    tolerance: float | None = None,
    iterations: int | None = None,
    device: Device = "cpu",
    progress: Callable[[int, int], object] | None = None,
) -> CohortResult:
    """Segments every row of the table that `convex-geodesic batch` reads, on a Dask cluster.

    A bad row is reported and the rest go on. Calling it again resumes: a finished row is redone only if its image, its
    clicks or the options have changed. The program resumes the same folder, and the reverse. The
    options that are not listed here are those of `segment`.

    Args:
        table: A CSV with the columns image, and boundary, inside, box, scribbles, initial or probability; optionally
            outside, size, alternative, slices, spacing, series, id, shape, mesh, contour and channel.
        folder: Receives masks/ and measurements.csv. Every worker must see it and the images at the same paths.
        client: A distributed.Client; by default a cluster on this machine is started and stopped.
        mask_format: The masks' file extension.
        mesh_format: "stl", "ply", "obj" or "vtp" also writes each volume's surface into meshes/.
        contour_format: "csv", "vtp", "roi", "zip" or "geojson" also writes each row's contours into contours/.
        progress: Called with the number of rows that are finished and the number of all.

    Example:
        with distributed.Client(scheduler_address) as client:
            print(run_cohort("cohort.csv", "results", client).failures)
    """
    distributed = _distributed()
    _arguments.execution(1, device, None)
    given = {"mask_format": mask_format, "mesh_format": mesh_format, "contour_format": contour_format}
    formats = [_arguments.text(*pair).lstrip(".") for pair in given.items()]
    if formats[0] not in _FORMATS:
        raise ValueError(
            f"mask_format is {mask_format!r}; choose one of {', '.join(_FORMATS)}, or run the program for DICOM"
        )
    method = Method(
        space, axis, model, convex, cost, radius, tolerance, iterations, shape, tuple(_arguments.channels(channels))
    )
    former = "" if shape != "auto" or any(formats[1:]) or method.channels else repr((method, bool(time), formats[0]))
    run, doubts = _core.open_cohort(
        Path(table).absolute(), Path(folder).resolve(), formats, method.describe(bool(time)), former
    )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)

    ids = run.ids()
    failures: dict[str, str] = {}
    waiting: dict[int, _core.RowFiles] = {}

    def finish(index: int, line: str, cause: str) -> None:
        if cause:
            failures[ids[index]] = cause
            run.fail(index, cause)
        else:
            run.succeed(index, line)

    for index in range(len(ids)):
        try:
            row = run.files_of(index)
            if line := row.stored_line():
                finish(index, line, "")
            else:
                waiting[index] = row
        except ValueError as error:
            finish(index, "", str(error))
    resumed = len(ids) - len(waiting) - len(failures)

    if waiting:
        with contextlib.ExitStack() as stack:
            if client is None:
                client = stack.enter_context(distributed.Client(host="127.0.0.1", dashboard_address=None))
            futures = {
                client.submit(try_row, row, row.cells(), method, bool(time), device, pure=False): index
                for index, row in waiting.items()
            }
            stack.callback(client.cancel, list(futures))
            finished = distributed.as_completed(futures, loop=client.loop)
            for count, future in enumerate(finished, len(ids) - len(waiting) + 1):
                try:
                    line, cause = future.result()
                except distributed.KilledWorker:
                    line, cause = "", "each worker that took it died; give them more memory, or check the image"
                except Exception as error:  # the cluster's own, such as a worker that lacks this package
                    line, cause = "", str(error) or type(error).__name__
                finish(futures[future], line, cause)
                if progress:
                    progress(count, len(ids))

    return CohortResult(run.finish(), len(ids) - len(failures), resumed, failures)
