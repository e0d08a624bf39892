"""Runs the CLI module in the background, with the volume kept in its memory."""

from __future__ import annotations

import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import slicer
from numpy.typing import NDArray

from .faults import SegmentationError
from .grids import RAS_TO_LPS, Volume, voxels_of

FINISHED = b"</filter-end>"

#: The file that the process keeps in memory.
IMAGE = "image.nrrd"


def installed_program() -> str:
    return str(slicer.modules.convexgeodesicsegmentation.path)


def _write_image(path: Path, volume: Volume) -> None:
    """As NRRD. The desktop's `slicer` module has no writer for an image that is not a node of the scene."""
    voxels = voxels_of(volume.image)
    kind = voxels.dtype.name
    to_lps = RAS_TO_LPS @ volume.to_world
    columns = (*to_lps.T[:3], to_lps @ [*volume.image.GetExtent()[::2], 1])
    *directions, origin = ("({},{},{})".format(*map(float, column)) for column in columns)
    header = (
        "NRRD0004",
        f"type: {({'float32': 'float', 'float64': 'double'}).get(kind, kind)}",
        "dimension: 3",
        "sizes: {} {} {}".format(*volume.image.GetDimensions()),
        "space: left-posterior-superior",
        f"space directions: {' '.join(directions)}",
        f"space origin: {origin}",
        f"endian: {sys.byteorder}",
        "encoding: raw",
    )
    try:
        with path.open("wb") as file:
            file.write("\n".join(header).encode() + b"\n\n")
            file.write(np.ascontiguousarray(voxels).data)
    except OSError as error:
        raise SegmentationError(f"cannot write {path}; make room in the folder for temporary files") from error


class Worker:
    """One process that answers one request after another about one image; cvgModuleServer.h has the protocol.

    It answers through files, because Slicer's Python runs no thread that could wait on a pipe."""

    def __init__(self, program: str, files: Mapping[str, Volume]) -> None:
        """Requests can name the files, of which IMAGE must be one."""
        with contextlib.ExitStack() as cleanup:
            folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="ConvexGeodesic-")))
            self._answer, self._errors = folder / "answer", folder / "errors"
            for name, volume in files.items():
                _write_image(folder / name, volume)
            try:
                with (folder / "output").open("wb") as output, self._errors.open("wb") as errors:
                    self._process = subprocess.Popen(
                        [os.path.abspath(program), "--serve", IMAGE, self._answer.name],
                        cwd=folder,
                        # Slicer's plug-in for ITK would load its whole scene library into the process.
                        env={name: value for name, value in os.environ.items() if name != "ITK_AUTOLOAD_PATH"},
                        bufsize=0,
                        stdin=subprocess.PIPE,
                        stdout=output,
                        stderr=errors,
                        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                    )
            except OSError as error:
                raise SegmentationError(f"cannot run {program} ({error.strerror}); reinstall the extension") from error
            cleanup.enter_context(self._process)
            cleanup.callback(self._process.kill)
            self._output = cleanup.enter_context((folder / "output").open("rb", buffering=0))
            self._cleanup = cleanup.pop_all()
        self._printed = b""
        self._asked_at = 0.0

    def alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, options: Iterable[str]) -> None:
        """Only once the request before it is answered."""
        self._printed, self._asked_at = b"", time.monotonic()
        assert self._process.stdin is not None
        with contextlib.suppress(OSError):  # it has ended, and result() will say why
            self._process.stdin.write(" ".join(options).encode() + b"\n")

    def seconds(self) -> float:
        """Since the last request."""
        return time.monotonic() - self._asked_at

    def running(self) -> bool:
        alive = self.alive()
        self._printed += self._output.read() or b""
        return alive and FINISHED not in self._printed

    def progress(self) -> float:
        fractions = re.findall(rb"<filter-progress>([^<]*)</filter-progress>", self._printed)
        return float(fractions[-1]) if fractions else 0.0

    def result(self) -> tuple[NDArray[np.int64], dict[str, str]]:
        """Waits for the runs of voxels, as rows of first offset, stride and count, and the module's return parameters.
        Raises SegmentationError."""
        while self.running():
            time.sleep(0.001)
        if FINISHED not in self._printed:
            message, status = self._errors.read_text("utf-8", "replace").strip(), self._process.returncode
            raise SegmentationError(message or f"the module ended with status {status}; crop the volume and try again")
        pairs = (line.partition("=") for line in self._answer.read_text("utf-8").splitlines())
        values = {name.strip(): value.strip() for name, _, value in pairs}
        if "error" in values:
            raise SegmentationError(values["error"])
        return np.array(values.pop("runs").split(), dtype=np.int64).reshape(-1, 3), values

    def close(self) -> None:
        """Ends the process, and removes its files."""
        self._cleanup.close()
