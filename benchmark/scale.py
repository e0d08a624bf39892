"""Measures the program's time and memory on large images, long volumes and long batches, under a 1 GiB cap.

With the argument `ratios` it gives only the first table."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import imagecodecs
import numpy as np
import SimpleITK as sitk
import tifffile
from generated_studies import nuclei
from labelled import PROGRAM, SCRATCH, print_table

CLICKS = [(90, 60), (60, 90), (30, 60), (60, 30)]
NODULE_SLICES = range(400, 100, -30)


def measure(arguments: Sequence[str | Path], status: int = 0) -> tuple[float, float]:
    """The seconds and the peak resident megabytes of one run."""
    start = time.perf_counter()
    log = next(SCRATCH) / "memory"
    command = ["time", "-qf", "%M", "-o", log, "prlimit", f"--as={1 << 30}", PROGRAM, *arguments]
    finished = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if finished.returncode != status:
        raise SystemExit(finished.stderr)
    return time.perf_counter() - start, int(log.read_text()) / 1024


def write_disc(path: Path, side: int, slices: int = 0) -> Path:
    y, x = np.ogrid[:side, :side]
    shape = (slices, side, side) if slices else (side, side)
    pixels = 100 * (np.hypot(x - 60, y - 60) < 30) + np.random.default_rng(0).integers(0, 60, shape)
    sitk.WriteImage(sitk.GetImageFromArray(pixels.astype(np.uint8)), path)
    return path


def write_scan(path: Path) -> Path:
    """512 x 512 x 600 voxels of CT, with nodules of 10 mm at index (200, 300, 400) and every 30 slices below."""
    spacing = (0.7, 0.7, 1)
    pixels = np.random.default_rng(0).integers(-900, -750, (600, 512, 512), dtype=np.int16)
    z, y, x = np.ogrid[-10:11, -10:11, -10:11]
    for middle in NODULE_SLICES:
        pixels[middle - 10 : middle + 11, 290:311, 190:211][
            np.hypot(spacing[0] * np.hypot(x, y), spacing[2] * z) < 5
        ] += 800
    scan = sitk.GetImageFromArray(pixels)
    scan.SetSpacing(spacing)
    sitk.WriteImage(scan, path)
    return path


def nodule_clicks(middle: int) -> list[str]:
    return [f"{200 + x},{300 + y},{middle}" for x, y in ((7, 0), (0, 7), (-7, 0), (0, -7))]


def write_slide(path: Path, side: int) -> Path:
    """JPEG tiles of 256 x 256 in colour, each with a nucleus where CLICKS are."""
    y, x = np.ogrid[:256, :256]
    stained = np.where((np.hypot(x - 60, y - 60) < 30)[..., np.newaxis], (70, 40, 120), (210, 160, 190))
    tile = imagecodecs.jpeg8_encode(np.uint8(stained + np.random.default_rng(0).integers(0, 40, stained.shape)))
    tiles = (tile for _ in range(int(np.ceil(side / 256)) ** 2))
    tifffile.imwrite(path, tiles, shape=(side, side, 3), dtype=np.uint8, tile=(256, 256), compression="jpeg")
    return path


def ratios(folder: Path) -> Iterator[list[str]]:
    """The two jobs of a pair take turns, and the best of each counts."""

    def pair(name: str, jobs: Sequence[Callable[[], list[str | Path]]], turns: int) -> list[str]:
        less, more = np.min([[measure(job()) for job in jobs] for _ in range(turns)], axis=0)
        figures = [f"{seconds:.2f} s, {memory:.0f} MB" for seconds, memory in (less, more)]
        return [name, *figures, *(f"{ratio:.2f}" for ratio in more / less)]

    def batch(count: int) -> list[str | Path]:
        rows = (f"scan.nii.gz;{' '.join(nodule_clicks(middle))}\n" for middle in NODULE_SLICES[:count])
        (folder / "rows.csv").write_text("image;boundary\n" + "".join(rows))
        return ["batch", folder / "rows.csv", "-o", next(SCRATCH)]

    def nucleus(slide: Path) -> list[str | Path]:
        return [
            "segment",
            slide,
            "-o",
            folder / "mask.nii.gz",
            *(f"--boundary={1024 + x},{1024 + y}" for x, y in CLICKS),
        ]

    write_scan(folder / "scan.nii.gz")
    yield pair("One row; ten that share its compressed scan", [partial(batch, count) for count in (1, 10)], 3)
    slides = [write_slide(folder / f"{side}.tif", side) for side in (2000, 20000)]
    yield pair("A nucleus in a slide of 2,000 squared; of 20,000", [partial(nucleus, slide) for slide in slides], 9)


def runs(folder: Path) -> Iterator[tuple[str, tuple[float, float]]]:
    flat = [f"--boundary={x},{y}" for x, y in CLICKS]
    small, large = write_disc(folder / "small.png", 256), write_disc(folder / "large.png", 4096)
    mask = ["-o", str(folder / "mask.nrrd")]
    yield "256 x 256, four clicks", min(measure(["segment", small, *mask, *flat]) for _ in range(3))
    yield "4096 x 4096, read and refused", min(measure(["segment", large, *mask, "--inside=-9,0"], 2) for _ in range(3))
    yield "4096 x 4096, four clicks", min(measure(["segment", large, *mask, *flat]) for _ in range(3))
    yield "4096 x 4096, one click", min(measure(["segment", large, *mask, "--inside=60,60"]) for _ in range(3))
    for slices in (12, 120):
        volume = write_disc(folder / "volume.nrrd", 256, slices)
        yield f"{slices} slices", measure(["segment", volume, *mask, *(f"{click},5" for click in flat)])
    scan = write_scan(folder / "scan.nrrd")
    nodule = [f"--boundary={click}" for click in nodule_clicks(400)]
    yield (
        "512 x 512 x 600, opened and refused",
        min(measure(["segment", scan, *mask, "--inside=-9,0,0"], 2) for _ in range(3)),
    )
    yield "512 x 512 x 600, one slice of a nodule", measure(["segment", scan, *mask, *nodule, "--slices=400:400"])
    yield "512 x 512 x 600, the nodule", measure(["segment", scan, *mask, *nodule])
    for count in (1000, 10000):
        image, centres = nuclei(count)
        sitk.WriteImage(sitk.GetImageFromArray(image), folder / "nuclei.nrrd")
        lines = (f"{x},{y},inside,{label}\n" for label, (x, y) in enumerate(centres, 1))
        (folder / "nuclei.csv").write_text("x,y,kind,label\n" + "".join(lines))
        yield f"{count} nuclei", measure(["segment", folder / "nuclei.nrrd", *mask, "--points", folder / "nuclei.csv"])
    for rows in (40, 400):
        clicks = " ".join(f"{x},{y}" for x, y in CLICKS)
        (folder / "table.csv").write_text("image;boundary\n" + f"small.png;{clicks}\n" * rows)
        yield f"batch of {rows}", measure(["batch", folder / "table.csv", "-o", folder / str(rows)])


def main() -> None:
    print_table(["Jobs", "First", "Second", "Ratio of times", "Ratio of memory"], ratios(next(SCRATCH)))
    if sys.argv[1:] == ["ratios"]:
        return
    print_table(
        ["Job", "Seconds", "Peak MB"],
        ([name, f"{seconds:.2f}", f"{memory:.0f}"] for name, (seconds, memory) in runs(next(SCRATCH))),
    )


if __name__ == "__main__":
    main()
