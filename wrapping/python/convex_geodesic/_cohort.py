"""Segments a table of images on a Dask cluster."""

import contextlib
import importlib
import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from types import ModuleType
from typing import Any

from . import _arguments, _core
from ._annotations import Object, Shared
from ._arguments import Axis, Cost, Device, Model, Shape, Space
from ._cohort_folder import CohortFolder
from ._image import Image
from ._method import Method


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


@dataclass(frozen=True)
class _Task:
    """What a worker does with a row."""

    folder: CohortFolder
    method: Method
    time: bool
    device: Device

    def fingerprint(self, case: _core.Case) -> str:
        shape = "" if self.method.shape == "auto" else self.method.shape
        return case.fingerprint(
            repr((self.method, self.time, self.folder.mask_format)) + shape + self.folder.mesh_format
        )

    def try_row(self, case: _core.Case, fingerprint: str) -> tuple[str, str]:
        """The row's line, or the cause of its failure, which Dask would log as its own error if it were raised."""
        try:
            return self.segment_row(case, fingerprint), ""
        except Exception as error:
            return "", str(error) or type(error).__name__

    def segment_row(self, case: _core.Case, fingerprint: str) -> str:
        # Dask repeats a row whose worker died, even if it had been stored by then.
        if line := self.folder.stored_line(case, fingerprint):
            return line
        spacing = case.spacing[0] if len(case.spacing) == 1 else case.spacing or None
        image = Image(case.image, series=case.series, spacing=spacing, time=self.time)
        clicks = Object(
            boundary=case.boundary,
            inside=case.inside,
            outside=case.outside,
            box=case.box,
            size=case.size or None,
            alternative=case.alternative,
            scribbles=case.scribbles,
            initial=case.initial,
            probability=case.probability,
        )
        method = replace(self.method, shape=case.shape or self.method.shape)
        outcome = method.apply(image, [clicks], Shared(), case.slices, _arguments.execution(1, self.device, None))
        return self.folder.store(case, fingerprint, image, outcome)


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
    clicks or the options have changed. The options that are not listed here are those of `segment`.

    Args:
        table: A CSV with the columns image, and boundary, inside, box, scribbles, initial or probability; optionally
            outside, size, alternative, slices, spacing, series, id, shape and mesh.
        folder: Receives masks/ and measurements.csv. Every worker must see it and the images at the same paths.
        client: A distributed.Client; by default a cluster on this machine is started and stopped.
        mask_format: The masks' file extension.
        mesh_format: "stl", "ply", "obj" or "vtp" also writes each volume's surface into meshes/.
        progress: Called with the number of rows that are finished and the number of all.

    Example:
        with distributed.Client(scheduler_address) as client:
            print(run_cohort("cohort.csv", "results", client).failures)
    """
    distributed = _distributed()
    _arguments.execution(1, device, None)
    output = CohortFolder(
        Path(folder).resolve(),
        _arguments.text("mask_format", mask_format).lstrip("."),
        _arguments.text("mesh_format", mesh_format).lstrip("."),
    )
    task = _Task(
        output, Method(space, axis, model, convex, cost, radius, tolerance, iterations, shape), bool(time), device
    )
    cases, doubts = _core.read_cohort(Path(table).absolute())
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    inputs = {Path(table).resolve(), *(Path(os.path.realpath(case.image)) for case in cases)}
    if output.table.resolve() in inputs:
        raise ValueError(f"{output.table} would replace an input; choose another folder")
    output.create()

    lines: dict[str, str] = {}
    failures: dict[str, str] = {}

    def fail(case: _core.Case, cause: str) -> None:
        failures[case.id] = cause
        mask = output.root / output.mask_name(case)
        kept = mask.is_file() and mask.resolve() not in inputs
        lines[case.id] = case.failure_line(cause, output.mask_name(case) if kept else "")

    waiting = []
    for case in cases:
        fingerprint = task.fingerprint(case)
        if case.error:
            fail(case, case.error)
        elif (mask := output.root / output.mask_name(case)).resolve() in inputs:
            fail(case, f"the mask {mask} would replace an image of the table; choose another folder")
        elif stored := output.stored_line(case, fingerprint):
            lines[case.id] = stored
        else:
            waiting.append((case, fingerprint))
    resumed = len(lines) - len(failures)

    if waiting:
        with contextlib.ExitStack() as stack:
            if client is None:
                client = stack.enter_context(distributed.Client(host="127.0.0.1", dashboard_address=None))
            futures = {client.submit(task.try_row, *row, pure=False): row[0] for row in waiting}
            stack.callback(client.cancel, list(futures))
            for future in distributed.as_completed(futures, loop=client.loop):
                try:
                    line, cause = future.result()
                except distributed.KilledWorker:
                    cause = "each worker that took it died; give them more memory, or check the image"
                except Exception as error:  # the cluster's own, such as a worker that lacks this package
                    cause = str(error) or type(error).__name__
                if cause:
                    fail(futures[future], cause)
                else:
                    lines[futures[future].id] = line
                if progress:
                    progress(len(lines), len(cases))

    output.write_text(output.table, _core.measurements_header() + "".join(lines[case.id] for case in cases))
    output.tidy()
    return CohortResult(output.table, len(cases) - len(failures), resumed, failures)
