"""Runs the CLI module in the background."""

from __future__ import annotations

import re
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import slicer
import vtk

MODELS = ("elastica", "reeds-shepp", "dubins")
SHAPES = ("auto", "solid", "stack")


class SegmentationError(Exception):
    """There is no outline. The message gives the cause and the remedy."""


class ImageFile:
    """An image in a temporary file, where a point's LPS coordinates are its index times the spacing."""

    def __init__(self, image: Any, spacing: Iterable[float]) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="ConvexGeodesic-")
        self.path = Path(self._folder.name, "image.nrrd")
        x, y, z = spacing
        to_ras = vtk.vtkTransform()
        to_ras.Scale(-x, -y, z)
        writer = slicer.vtkTeemNRRDWriter()
        writer.SetFileName(str(self.path))
        writer.SetInputData(image)
        writer.SetIJKToRASMatrix(to_ras.GetMatrix())
        writer.SetUseCompression(False)
        writer.Write()
        if writer.GetWriteError():
            self.close()
            raise SegmentationError(f"cannot write {self.path}; make room in the folder for temporary files")

    def close(self) -> None:
        self._folder.cleanup()


class Job:
    """One run of the module."""

    def __init__(self, program: str, image: ImageFile, options: Iterable[str]) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="ConvexGeodesic-")
        self._mask, self._values, self._output, self._errors = (
            Path(self._folder.name, name) for name in ("mask.nrrd", "values", "output", "errors")
        )
        files = ["--labelMap", str(self._mask), "--returnparameterfile", str(self._values), str(image.path)]
        try:
            with self._output.open("wb") as output, self._errors.open("wb") as errors:
                self._process = subprocess.Popen(
                    [program, *options, *files],
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=errors,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
        except OSError as error:
            self._folder.cleanup()
            raise SegmentationError(f"cannot run {program} ({error.strerror}); reinstall the extension") from error

    def running(self) -> bool:
        return self._process.poll() is None

    def progress(self) -> float:
        fractions = re.findall(rb"<filter-progress>([^<]*)</filter-progress>", self._output.read_bytes())
        return float(fractions[-1]) if fractions else 0.0

    def result(self) -> tuple[Any, dict[str, str]]:
        """Waits for the mask, as vtkImageData, and the module's return parameters. Raises SegmentationError."""
        status = self._process.wait()
        if status != 0:
            message = self._errors.read_text("utf-8", "replace").strip()
            raise SegmentationError(message or f"the module ended with status {status}; crop the volume and try again")
        reader = slicer.vtkTeemNRRDReader()
        reader.SetFileName(str(self._mask))
        reader.Update()
        pairs = (line.partition("=") for line in self._values.read_text("utf-8").splitlines())
        return reader.GetOutput(), {name.strip(): value.strip() for name, _, value in pairs}

    def close(self) -> None:
        """Ends the run, if it has not ended, and removes its files."""
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()
