"""Labelled sets, and running the program on them."""

import csv
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

PROGRAM = Path(__file__).resolve().parent.parent / "build" / "bin" / "convex-geodesic"

Array = NDArray[Any]
Points = tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Prompt:
    """One simulated use: an image, its label, the clicks, and any further cells of a cohort table."""

    group: str
    image: Path
    label: Path
    protocol: str
    boundary: Points = ()
    inside: Points = ()
    outside: Points = ()
    run: int = 0
    held_out: bool = False
    box: Points = ()
    cells: dict[str, object] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class Outcome:
    """What the program made of a prompt. The score is the Jaccard index, or Dice for a solid; 0 if it failed."""

    prompt: Prompt
    score: float
    measurements: dict[str, str]
    mask: Path | None


def parse_points(cell: str) -> Points:
    return tuple(tuple(map(float, point.split(","))) for point in cell.split())


def format_points(points: Points) -> str:
    return " ".join(",".join(f"{value:.3f}" for value in point) for point in points)


def read_prompts(folders: Iterable[Path]) -> list[Prompt]:
    """Reads every prompts.csv in or just below the folders. The second half of each set's images is held out."""
    prompts = []
    for table in sorted(t for f in folders for t in (*f.glob("prompts.csv"), *f.glob("*/prompts.csv"))):
        folder = table.parent.resolve()
        rows = list(csv.DictReader(table.read_text().splitlines()))
        images = sorted({row["image"] for row in rows})
        prompts += [
            Prompt(
                folder.name,
                folder / row["image"],
                folder / row["mask"],
                row["protocol"],
                () if row["protocol"] == "box" else parse_points(row["boundary"]),
                parse_points(row["inside"]),
                run=int(row.get("run", 0)),
                held_out=images.index(row["image"]) >= len(images) / 2,
                box=parse_points(row["boundary"]) if row["protocol"] == "box" else (),
            )
            for row in rows
        ]
    if not prompts:
        raise SystemExit("no prompts.csv was found; give a folder with images/, masks/ and prompts.csv, or its parent")
    return prompts


def read_scribbled(folder: Path) -> list[Prompt]:
    """Each file in the scribbles/ of a set in the folder. Its name is its image's, or that and a last part after _."""
    prompts = []
    for drawn in sorted(folder.resolve().glob("*/scribbles")):
        files = sorted(drawn.iterdir())
        subjects = sorted({file.stem.rsplit("_", 1)[0] for file in files})
        for file in files:
            subject = file.stem.rsplit("_", 1)[0]
            image, label = (
                next(found for stem in (file.stem, subject) for found in (drawn.parent / part).glob(f"{stem}.*"))
                for part in ("images", "masks")
            )
            held_out = subjects.index(subject) >= len(subjects) / 2
            prompts.append(
                Prompt(drawn.parent.name, image, label, "scribbles", held_out=held_out, cells={"scribbles": file})
            )
    return prompts


def read_instances(folder: Path) -> list[list[Prompt]]:
    """For each image of the sets in a folder, a click on the centroid of each instance that has 40 pixels and is clear
    of the border. Each gets a mask of its own."""
    images = []
    for masks in sorted(folder.resolve().glob("*/masks")):
        files = sorted(masks.iterdir())
        for file in files:
            labels, prompts, scratch = np.asarray(Image.open(file)), [], next(SCRATCH)
            image = next((masks.parent / "images").glob(f"{file.stem}.*"))
            for number in np.setdiff1d(labels, np.r_[0, labels[0], labels[-1], labels[:, 0], labels[:, -1]]):
                y, x = np.nonzero(labels == number)
                if len(x) >= 40:
                    Image.fromarray(np.uint8(labels == number)).save(label := scratch / f"{number}.png")
                    click, half = ((x.mean(), y.mean()),), files.index(file) >= len(files) / 2
                    prompts.append(Prompt(masks.parent.name, image, label, "one_click", inside=click, held_out=half))
            images.append(prompts)
    return images


def write_table(prompts: Sequence[Prompt], path: Path) -> None:
    """A cohort table, with further columns for the programs that fit weights."""
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        more = sorted({column for prompt in prompts for column in prompt.cells})
        writer.writerow(["id", "image", "boundary", "inside", "outside", "box", "label", "set", "protocol", *more])
        for number, p in enumerate(prompts):
            points = map(format_points, (p.boundary, p.inside, p.outside, p.box))
            writer.writerow([number, p.image, *points, p.label, p.group, p.protocol, *map(p.cells.get, more)])


def read_mask(path: Path) -> Array:
    return np.asarray(Image.open(path).convert("L")) > 0


read_label = lru_cache(maxsize=256)(read_mask)


def jaccard(a: Array, b: Array) -> float:
    return float(np.count_nonzero(a & b) / np.count_nonzero(a | b))


def dice(a: Array, b: Array) -> float:
    score = jaccard(a, b)
    return 2 * score / (1 + score)


def best_baselines(folders: Sequence[Path], column: str = "mean_jaccard") -> dict[tuple[str, str], float]:
    """The best classical tool's score for each set and protocol."""
    best: dict[tuple[str, str], float] = {}
    for table in (t for f in folders for t in (f / "baselines.csv", f.parent / "baselines.csv") if t.exists()):
        for row in csv.DictReader(table.read_text().splitlines()):
            key = row["set"], row["protocol"]
            best[key] = max(best.get(key, 0), float(row.get(column, 0)))
    return best


def radius_of(mask: Array) -> float:
    return float(np.sqrt(np.count_nonzero(mask) / np.pi))


def scratch_folders() -> Iterator[Path]:
    """New folders, which last until the benchmark ends."""
    with tempfile.TemporaryDirectory() as parent:
        while True:
            yield Path(tempfile.mkdtemp(dir=parent))


SCRATCH = scratch_folders()


def run_batch(folder: Path, options: Sequence[str]) -> list[tuple[dict[str, str], Path | None]]:
    """Runs the table.csv in a folder, and returns each row's measurements and mask."""
    command = [str(PROGRAM), "batch", "table.csv", "-o", ".", *options]
    finished = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if not (folder / "measurements.csv").exists():
        raise SystemExit(finished.stderr)
    with (folder / "measurements.csv").open(newline="") as file:
        return [(row, folder / row["mask"] if row["status"] == "ok" else None) for row in csv.DictReader(file)]


def segment_all(prompts: Sequence[Prompt], options: Sequence[str] = ()) -> list[Outcome]:
    """Runs the prompts as one batch of the program."""
    folder = next(SCRATCH)
    write_table(prompts, folder / "table.csv")
    return [
        Outcome(prompt, jaccard(read_mask(mask), read_label(prompt.label)) if mask else 0.0, row, mask)
        for prompt, (row, mask) in zip(prompts, run_batch(folder, ["--format", "png", *options]), strict=True)
    ]


def scores_by_set(outcomes: Iterable[Outcome]) -> dict[str, float]:
    groups: dict[str, list[float]] = {}
    for outcome in outcomes:
        groups.setdefault(outcome.prompt.group, []).append(outcome.score)
    return {group: float(np.mean(scores)) for group, scores in groups.items()}


def mean_score(outcomes: Iterable[Outcome]) -> float:
    """The mean over each set's rows, then over the sets."""
    return float(np.mean(list(scores_by_set(outcomes).values()) or np.nan))


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The median time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, a row at a time as they arrive."""
    print("\n| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print(
            "| " + " | ".join(f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in row) + " |",
            flush=True,
        )
