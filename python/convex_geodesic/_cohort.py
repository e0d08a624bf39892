"""Segments a table of images on a Dask cluster."""

import contextlib
import importlib
import os
import warnings
from collections.abc import Callable, Generator
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from . import _arguments, _core, _files, _options, _progress
from ._frames import as_csv

_FORMATS = ("nii.gz", "nii", "nrrd", "mha", "png", "tif", "tiff")

# A task cannot be interrupted, shared among workers or followed from outside, so the rows of one scan may be several.
_MOST_ROWS_IN_A_TASK = 32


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


def _run_row(job: _core.RowJob, threads: int) -> tuple[dict[str, str], str]:
    """The row's cells, or the cause of its failure, which Dask would log as its own error if it were raised."""
    try:
        return job.run(_files.codecs(), _options.execution({"threads": threads}, None)), ""
    except Exception as error:
        return {}, str(error) or type(error).__name__


def _run_rows(jobs: list[_core.RowJob], threads: int) -> list[tuple[dict[str, str], str]]:
    left = _core.sharing_scans(jobs)
    return [_run_row(left.pop(0), threads) for _ in jobs]


def _outcomes(
    run: _core.CohortRun, tasks: list[list[int]], client: Any, threads: int
) -> Generator[tuple[int, dict[str, str], str], None, None]:
    """Each row as it ends, with its cells or the cause of its failure. Closing this cancels the rest."""
    distributed = _distributed()
    futures: dict[Any, tuple[list[int], list[int]]] = {}
    finished = distributed.as_completed(loop=client.loop)

    def submit(rows: list[int], later: list[int]) -> None:
        future = client.submit(_run_rows, [run.job_of(row) for row in rows], threads, pure=False)
        futures[future] = rows, later
        finished.add(future)

    try:
        for rows in tasks:
            submit(rows, [])
        for future in finished:
            rows, later = futures[future]
            if later:
                submit(later[:1], later[1:])
            try:
                outcomes = future.result()
            except distributed.KilledWorker:
                if len(rows) > 1:  # one of them may be to blame, so they are tried one after another
                    submit(rows[:1], rows[1:])
                    continue
                outcomes = [({}, "each worker that took it died; give them more memory, or check the image")]
            except Exception as error:  # the cluster's own, such as a worker that lacks this package
                outcomes = [({}, str(error) or type(error).__name__)] * len(rows)
            for row, (cells, cause) in zip(rows, outcomes, strict=True):
                yield row, cells, cause
    finally:
        client.cancel(list(futures))


def _former_options(options: dict[str, Any], formats: list[str]) -> str:
    """The text under which the first release stored its records; empty for options that it did not have."""
    method = {"space": "index", "axis": None, "model": "elastica", "convex": True, "cost": "adaptive"}
    method |= dict.fromkeys(("radius", "tolerance", "iterations"))
    if any(formats[1:]) or _core.Request("", "", _options.given(options)).unusual().keys() - {
        *method,
        "time",
        "device",
        "threads",
    }:
        return ""
    text = ", ".join(f"{name}={options.get(name, usual)!r}" for name, usual in method.items())
    return f"(Method({text}), {bool(options.get('time'))}, {formats[0]!r})"


@_options.takes_options
def run_cohort(
    table: Any,
    folder: str | os.PathLike[str],
    client: Any = None,
    *,
    mask_format: str = "nii.gz",
    mesh_format: str = "",
    contour_format: str = "",
    redo: bool = False,
    follow: bool = False,
    review: bool = False,
    progress: Callable[[int, int], object] | None = None,
    **options: Any,
) -> CohortResult:
    """Segments every row of the table that `convex-geodesic batch` reads, on a Dask cluster.

    A bad row is reported and the rest go on. Calling it again resumes: a finished row is redone only if its image, its
    clicks or the options have changed. The program resumes the same folder, and the reverse. The
    options are those of `segment`, and hold for each row that has none of its own.

    Args:
        table: A CSV with the columns image, and boundary, inside, box, scribbles, initial or probability; optionally
            outside, size, alternative, slices, spacing, series, id, shape, mesh, contour, channel, and any other flag
            of the program with its dashes. Further columns are copied to the measurements. A DataFrame will do: its
            paths start in the current folder, and a cell of points may be a list.
        folder: Receives masks/ and measurements.csv. Every worker must see it and the images at the same paths.
        client: A distributed.Client; by default a cluster on this machine is started and stopped. `threads` is
            then its number of workers; with a client it is each row's number of threads, by default 1.
        mask_format: The masks' file extension.
        mesh_format: "stl", "ply", "obj" or "vtp" also writes each volume's surface into meshes/.
        contour_format: "csv", "vtp", "roi", "zip", "geojson" or "mrk.json" also writes contours into contours/.
        redo: Whether to compute again the rows that another version finished, or whose files were edited.
        follow: Whether the rows are visits, with the columns subject, lesion, date, and optionally node and transform.
            Only each lesion's first visit needs marks. The folder also receives growth.csv.
        review: Whether to write review.html: the most doubtful first, and the rows that the column checked marks last.
        progress: Called with the number of rows that are finished and the number of all. Without it, a notebook or a
            terminal shows the progress.

    Example:
        with distributed.Client(scheduler_address) as client:
            print(run_cohort("cohort.csv", "results", client).failures)
    """
    _distributed()
    given = {"mask_format": mask_format, "mesh_format": mesh_format, "contour_format": contour_format}
    formats = [_arguments.text(*pair).lstrip(".") for pair in given.items()]
    if formats[0] not in _FORMATS:
        raise ValueError(
            f"mask_format is {mask_format!r}; choose one of {', '.join(_FORMATS)}, or run the program for DICOM"
        )
    chosen = _options.given(options)
    plan = _core.CohortPlan(
        Path(folder).resolve(),
        formats[0],
        formats[1],
        formats[2],
        chosen,
        bool(redo),
        _former_options(options, formats),
        bool(follow),
        bool(review),
    )
    if isinstance(table, str | os.PathLike):
        run = _core.CohortRun(Path(table).absolute(), plan, _files.codecs())
    else:
        run = _core.CohortRun.of_text(as_csv(table), Path.cwd(), plan, _files.codecs())
    try:
        if progress is not None:
            return _complete(run, client, chosen, progress)
        with _progress.shown("working through the table") as report:
            return _complete(run, client, chosen, (lambda done, rows: report(done / rows)) if report else None)
    finally:
        run.release()


def _complete(
    run: _core.CohortRun, client: Any, chosen: dict[str, Any], progress: Callable[[int, int], object] | None
) -> CohortResult:
    distributed, codecs = _distributed(), _files.codecs()
    for doubt in run.warnings():
        warnings.warn(doubt, stacklevel=3)

    waiting = [[row for row in group if run.is_pending(row, codecs)] for group in run.groups()]
    most = _MOST_ROWS_IN_A_TASK
    if tasks := [rows[first : first + most] for rows in waiting for first in range(0, len(rows), most)]:
        with contextlib.ExitStack() as stack:
            threads = chosen.get("threads", 1) if client is not None else 1
            if client is None:
                workers = {"n_workers": chosen["threads"], "threads_per_worker": 1} if "threads" in chosen else {}
                client = stack.enter_context(distributed.Client(host="127.0.0.1", dashboard_address=None, **workers))
            outcomes = stack.enter_context(contextlib.closing(_outcomes(run, tasks, client, threads)))
            for count, (row, cells, cause) in enumerate(outcomes, run.rows() - sum(map(len, tasks)) + 1):
                run.fail(row, cause) if cause else run.succeed(row, cells)
                if progress:
                    progress(count, run.rows())

    measurements, done, resumed, failures, doubts = run.finish()
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    return CohortResult(measurements, done, resumed, failures)
