"""The folder of a cohort's results. Each file in it appears whole or not at all."""

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from . import _core
from ._image import Image

_FORMATS = ("nii.gz", "nii", "nrrd", "mha", "png", "tif", "tiff")
_MOST_AXES = {"png": 2, "tif": 3, "tiff": 3}


@dataclass(frozen=True)
class CohortFolder:
    """Holds masks/, any meshes/, measurements.csv, and in records/ID.txt each finished row's line of that table."""

    root: Path
    mask_format: str
    mesh_format: str = ""

    def __post_init__(self) -> None:
        if self.mask_format not in _FORMATS:
            raise ValueError(f"mask_format is {self.mask_format!r}; choose one of {', '.join(_FORMATS)}")
        if self.mesh_format not in ("", *_core.mesh_formats()):
            raise ValueError(f"mesh_format is {self.mesh_format!r}; choose one of {', '.join(_core.mesh_formats())}")

    @property
    def table(self) -> Path:
        return self.root / "measurements.csv"

    def mask_name(self, case: _core.Case) -> str:
        return f"masks/{case.id}.{self.mask_format}"

    def create(self) -> None:
        for part in ("masks", "records", ".unfinished"):
            (self.root / part).mkdir(parents=True, exist_ok=True)

    def tidy(self) -> None:
        """Removes what killed workers left."""
        shutil.rmtree(self.root / ".unfinished", ignore_errors=True)

    def stored_line(self, case: _core.Case, fingerprint: str) -> str | None:
        """The row's line, if it was finished with the same image, clicks and options."""
        if not (self._record(case).is_file() and (self.root / self.mask_name(case)).is_file()):
            return None
        record = self._record(case).read_bytes().decode(errors="replace")
        return _core.line_of_record(record, fingerprint, self.root) or None

    def store(self, case: _core.Case, fingerprint: str, image: Image, outcome: _core.Outcome) -> str:
        """Writes the row's mask and then its record, and returns its line."""
        self._record(case).unlink(missing_ok=True)
        warnings = [*image.warnings, *outcome.warnings()]
        warnings += self._write_mask(self.root / self.mask_name(case), image, outcome)
        mesh = ""
        if (mesh_format := case.mesh or self.mesh_format) and outcome.has_surface():
            mesh = f"meshes/{case.id}.{mesh_format}"
            warnings += self._write_mesh(self.root / mesh, outcome)
        line = outcome.measurements_line(case, self.mask_name(case), mesh, warnings)
        self.write_text(self._record(case), _core.format_record(fingerprint, line))
        return line

    def write_text(self, path: Path, text: str) -> None:
        with self._staged(path) as staged:
            staged.write_bytes(text.encode())

    def _write_mesh(self, path: Path, outcome: _core.Outcome) -> list[str]:
        content, warnings = outcome.mesh_file(path.name)
        path.parent.mkdir(exist_ok=True)
        with self._staged(path) as staged:
            staged.write_bytes(content)
        return warnings

    def _write_mask(self, path: Path, image: Image, outcome: _core.Outcome) -> list[str]:
        assert image.toolkit, "a cohort's images are files"
        axes = sum(size > 1 for size in image.shape[:-2]) + 2
        if axes > _MOST_AXES.get(self.mask_format, 4):
            raise ValueError(f"{path.name} cannot hold {axes} dimensions; choose the format nii.gz, nrrd or mha")
        mask = image.mask(outcome)
        with self._staged(path) as staged:
            # Some of ITK's writers do not notice a full disk, so the file is read back.
            kept = None
            with contextlib.suppress(RuntimeError, ValueError):
                image.toolkit.write(mask, staged)
                kept = Image(staged)
            if not (kept and np.array_equal(kept.pixels().ravel(), image.toolkit.view(mask).ravel())):
                raise OSError(f"cannot write {path.name} whole; free some space, or choose another folder or format")
        if image.calibrated and not image.geometry.matches(kept.geometry):
            return [f"{path.name} cannot hold the image's spacing, origin and direction; use nrrd, nii.gz or mha"]
        return []

    @contextlib.contextmanager
    def _staged(self, path: Path) -> Iterator[Path]:
        with tempfile.TemporaryDirectory(dir=self.root / ".unfinished") as folder:
            staged = Path(folder, path.name)
            yield staged
            with staged.open("rb+") as file:
                os.fsync(file.fileno())
            staged.replace(path)

    def _record(self, case: _core.Case) -> Path:
        return self.root / "records" / f"{case.id}.txt"
