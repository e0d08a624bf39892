"""How far a size moves when the same object is stored, padded, clicked or repeated in time a little differently."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import convex_geodesic as cg
import numpy as np
from labelled import Array, Prompt, print_table, read_prompts
from PIL import Image
from solid_cases import read_volume


@dataclass(frozen=True)
class Job:
    """Pixels by z, y, x and channel; marks and spacing by x, y and z."""

    pixels: Array
    spacing: Array
    marks: dict[str, Array]
    shape: str = "auto"

    def moved(self, pixels: Array, move: Callable[[Array], Array]) -> "Job":
        return replace(self, pixels=pixels, marks={name: move(points) for name, points in self.marks.items()})

    def sizes(self, **options: Any) -> Array:
        """In each frame; NaN if it is refused."""
        try:
            call: dict[str, Any] = {"spacing": tuple(self.spacing), "shape": self.shape, **self.marks, **options}
            found = cg.segment(self.pixels, channel_axis=-1, threads=1, **call).objects[0]
        except (ValueError, cg.NoContourError):
            return np.array([np.nan])
        return np.array(found.volumes or [section.measurements.area for section in found.sections])


def job_of(prompt: Prompt) -> Job:
    marks = {name: np.array(points) for name in ("boundary", "inside", "box") if (points := getattr(prompt, name))}
    if prompt.image.name.endswith(".nii.gz"):
        voxels, spacing = read_volume(prompt.image)
        return Job(voxels[..., None], np.array(spacing), marks)
    return Job(np.atleast_3d(Image.open(prompt.image))[..., :3], np.ones(2), marks)


def flipped(job: Job) -> Job:
    """Along x, and along z if there is one."""
    reverse = np.array([True, False, True][: len(job.spacing)])
    last = np.array(job.pixels.shape[-2::-1]) - 1
    pixels = np.flip(job.pixels, tuple(np.flatnonzero(reverse[::-1])))
    return job.moved(pixels, lambda points: np.where(reverse, last - points, points))


def swapped(job: Job) -> Job:
    order = [1, 0, 2][: len(job.spacing)]
    return replace(job.moved(job.pixels.swapaxes(-2, -3), lambda points: points[:, order]), spacing=job.spacing[order])


def padded(job: Job, width: int) -> Job:
    pixels = np.pad(job.pixels, [(width, width)] * len(job.spacing) + [(0, 0)], "edge")
    return job.moved(pixels, lambda points: points + width)


def nudged(job: Job) -> Job:
    """Each click moves by a tenth of a pixel, within its slice."""
    random = np.random.default_rng(job.pixels.size)

    def move(points: Array) -> Array:
        angles = random.uniform(0, 2 * np.pi, len(points))
        return np.asarray(points + 0.1 * np.c_[np.cos(angles), np.sin(angles), 0 * angles][:, : points.shape[1]])

    return job.moved(job.pixels, move)


def storage_changes(job: Job) -> Array:
    others = [other.sizes() for other in (flipped(job), swapped(job), padded(job, 7), nudged(job))]
    return np.asarray(np.r_[np.concatenate(others) / job.sizes(), padded(job, 37).sizes() / padded(job, 30).sizes()])


def in_time(job: Job, frames: Sequence[Array]) -> Array:
    """The last frame's size over the first's."""
    series = job.moved(np.stack(frames), lambda points: np.c_[points, 0 * points[:, 0]])
    flat = len(job.spacing) == 2
    found = replace(series, spacing=np.r_[job.spacing, 1][:3]).sizes(time=flat)
    return np.asarray(found[-1:] / found[0])


def time_changes(job: Job) -> Array:
    return in_time(job, [job.pixels] * 20)


def loop_change(job: Job) -> Array:
    """A volume's slices from the marked one on stand for a real loop, played forwards and back."""
    z = round(next(iter(job.marks.values()))[0, 2])
    slices = list(job.pixels[z : z + 5])
    plane = replace(job.moved(slices[0], lambda points: points[:, :2]), spacing=job.spacing[:2])
    return in_time(plane, slices + slices[-2::-1])


def summary(ratios: Array) -> str:
    changes = 100 * np.abs(ratios[np.isfinite(ratios)] - 1)
    return ", ".join(f"{value:.1f}" for value in np.percentile(changes, [50, 95, 100]))


def rows(jobs: dict[str, list[Job]]) -> Iterator[list[object]]:
    with ThreadPoolExecutor(2) as pool:
        for name, some in jobs.items():
            stored = np.array(list(pool.map(storage_changes, some))).T
            frames = np.concatenate(list(pool.map(time_changes, some[::23])))
            clicked = [job for job in some if name == "Solids" and len(job.marks.get("boundary", ())) == 4]
            loop = [summary(np.concatenate(list(pool.map(loop_change, clicked)))) if clicked else ""]
            yield [f"{name}, {len(some)}", *map(summary, (*stored, frames)), *loop]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of labelled sets, with solids/")
    parser.add_argument("--every", type=int, default=3, help="take one in so many of the rows")
    arguments = parser.parse_args()
    planes = [job_of(p) for p in [p for p in read_prompts([arguments.data]) if p.run == 0][:: 2 * arguments.every + 1]]
    volumes = read_prompts(sorted(arguments.data.glob("*solids")))[:: arguments.every]
    stacks = [replace(job_of(p), shape="stack") for p in volumes[::2] if p.protocol != "landmarks6"]
    changes = ["Flipped", "Swapped", "Padded by 7", "Clicks moved by 0.1", "Padded by 37, not 30"]
    changes += ["20 equal frames", "Slices there and back"]
    print_table(
        ["Change in %: median, 95th percentile, worst", *changes],
        rows({"Planes": planes, "Solids": list(map(job_of, volumes)), "Stacks": stacks}),
    )


if __name__ == "__main__":
    main()
