"""Times edits in a Session, the gain from the second core, and a solid beside the tools that could replace it."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import convex_geodesic as cg
import numpy as np
import SimpleITK as sitk
from generated_studies import beating_ball, nuclei, ring_of_clicks
from labelled import Array, Prompt, dice, print_table, read_prompts, seconds
from skimage.segmentation import random_walker

Job = Callable[..., object]


def job_of(prompt: Prompt) -> tuple[Any, Array]:
    return sitk.ReadImage(prompt.image), np.array(prompt.boundary)


def edits(name: str, jobs: Sequence[tuple[Any, Array]]) -> list[object]:
    """The first point moves by half a pixel, three times, in a session and with a new call each time."""
    kept, fresh = [], []
    for image, clicks in jobs:
        session = cg.Session(image)
        session.segment(clicks)
        for _ in range(3):
            clicks = clicks.copy()
            clicks[0, :2] += (step := clicks[:, :2].mean(axis=0) - clicks[0, :2]) / np.hypot(*step) / 2
            kept.append(seconds(partial(session.segment, clicks)))
            fresh.append(seconds(partial(cg.segment, image, clicks)))
    median, slow = 1000 * np.percentile(kept, [50, 95])
    return [name, f"{median:.0f}", f"{slow:.0f}", f"{np.median(np.divide(fresh, kept)):.2f}"]


def drags(name: str, jobs: Sequence[tuple[Any, Array]]) -> list[object]:
    """The first point moves by a tenth of its distance from the middle, outwards and inwards."""
    ratios, overlaps = [], []
    for image, clicks in jobs:
        session = cg.Session(image)
        last = session.segment(clicks)
        for share in (0.1, -0.1):
            moved = clicks.copy()
            moved[0] = np.clip(moved[0] + share * (moved[0] - clicks.mean(axis=0)), 0, np.array(image.GetSize()) - 1)
            preview, fresh = partial(session.preview, moved), partial(cg.segment, image, moved)
            ratios.append(seconds(fresh) / seconds(preview))
            exact, *others = (sitk.GetArrayFromImage(result.mask) > 0 for result in (fresh(), preview(), last))
            overlaps.append([dice(exact, other) for other in others])
    typical, poor = np.percentile(overlaps, [50, 5], axis=0)
    return [name, f"{np.median(ratios):.1f}", typical[0], poor[0], typical[1], poor[1]]


def gain(name: str, jobs: Sequence[Job]) -> list[object]:
    """Each job's best of three on one core and on two, in turn."""
    times = [[[seconds(partial(job, threads=threads)) for threads in (1, 2)] for _ in range(3)] for job in jobs]
    one, two = np.min(times, axis=1).sum(axis=0)
    return [name, f"{one / two:.2f}"]


def gains(planes: Sequence[Prompt], solids: Sequence[Prompt]) -> Iterator[list[object]]:
    for name, prompts in (("One contour", planes[::4]), ("A solid", solids[::4])):
        yield gain(name, [partial(cg.segment, *job_of(prompt)) for prompt in prompts])
    image, centres = nuclei(100)
    yield gain("100 nuclei", [partial(cg.segment, image, objects=[cg.Object(inside=point) for point in centres])])
    series = beating_ball(9)
    yield gain("A stack", [partial(cg.segment, series[0], ring_of_clicks(0)[:, :3], shape="stack")])
    for frame, name in ((4, "middle"), (0, "first")):
        yield gain(f"A 4D series, from its {name} frame", [partial(cg.segment, series, ring_of_clicks(frame))])


def level_set(crop: Any, gauge: Array, clicks: Array) -> Array:
    """ITK's geodesic active contour, from a ball of half the clicks' radius. Edges like the clicks' stop it."""
    voxel = min(crop.GetSpacing())
    edges = sitk.GradientMagnitudeRecursiveGaussian(sitk.Cast(crop, sitk.sitkFloat32), voxel)
    typical = float(np.mean([edges.EvaluateAtContinuousIndex(click) for click in clicks.tolist()])) + 1e-6
    ball = sitk.GetImageFromArray((gauge <= max(0.5, gauge.min())).astype(np.uint8))
    ball.CopyInformation(crop)
    start = sitk.SignedMaurerDistanceMap(ball, squaredDistance=False, useImageSpacing=True) - voxel / 2
    speed = sitk.Cast(sitk.Sigmoid(edges, -typical / 4, typical, 1, 0), sitk.sitkFloat32)
    found = sitk.GeodesicActiveContourLevelSet(start, speed, 0.002, 1, 0.5, 1, 300)
    return np.asarray(sitk.GetArrayFromImage(found) < 0)


def walker(crop: Any, gauge: Array) -> Array:
    """scikit-image's random walker, with seeds within half the clicks' radius and beyond one and a half."""
    values = sitk.GetArrayFromImage(crop).astype(float)
    seeds = np.where(gauge <= max(0.5, gauge.min()), 1, np.where(gauge >= min(1.5, gauge.max()), 2, 0))
    return np.asarray(random_walker(values / np.ptp(values), seeds, spacing=crop.GetSpacing()[::-1]) == 1)


def ours(crop: Any, clicks: Array) -> Array:
    return np.asarray(sitk.GetArrayFromImage(cg.segment(crop, clicks).mask) > 0)


def rivals(solids: Sequence[Prompt]) -> Iterator[list[object]]:
    """All get the same crop, which reaches twice the clicks' radius."""
    times: dict[str, list[float]] = {}
    for prompt in solids:
        image, clicks = job_of(prompt)
        centre, spacing = clicks.mean(axis=0), np.array(image.GetSpacing())
        radius = np.linalg.norm((clicks - centre) * spacing, axis=1).mean()
        low = np.maximum(0, np.floor(centre - 2 * radius / spacing - 2)).astype(int)
        box = tuple(map(slice, low.tolist(), np.ceil(centre + 2 * radius / spacing + 3).astype(int).tolist()))
        crop = image[box]
        offsets = np.moveaxis(np.indices(crop.GetSize()), 0, -1) + low - centre
        gauge = np.linalg.norm(offsets * spacing, axis=-1).T / radius
        for name, tool in (
            ("ConvexGeodesic", partial(ours, crop, clicks - low)),
            ("ITK's geodesic active contour", partial(level_set, crop, gauge, clicks - low)),
            ("Random walker", partial(walker, crop, gauge)),
        ):
            times.setdefault(name, []).append(seconds(tool))
    for name, own in times.items():
        ratios = np.divide(own, times["ConvexGeodesic"])
        yield [name, np.median(own), f"{np.median(ratios):.1f}", f"{ratios.min():.1f} to {ratios.max():.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sets", type=Path, nargs="+", required=True, help="labelled sets of planes")
    parser.add_argument("--solids", type=Path, required=True, help="a folder of labelled sets of solids")
    arguments = parser.parse_args()
    planes, solids = (
        [p for p in read_prompts(folders) if p.protocol == "landmarks4" and p.run == 0]
        for folders in (arguments.sets, [arguments.solids])
    )
    y, x = np.ogrid[:4000, :4000]
    large = 100 * (np.hypot(x - 2000, y - 2000) < 1200) + np.random.default_rng(0).integers(0, 60, (4000, 4000))
    cases = [
        ("A contour", [job_of(prompt) for prompt in planes[::2]]),
        ("A contour 2400 pixels wide", [(large.astype(np.uint8), 2000.0 + 1200 * np.r_[np.eye(2), -np.eye(2)])] * 5),
        ("A solid", [job_of(prompt) for prompt in solids[::3]]),
    ]
    print_table(["Edit", "Median, ms", "95th percentile", "Times faster than a new call"], (edits(*c) for c in cases))
    columns = ["Preview", "Times faster than a new call", "Its Dice with that", "5th percentile", "Unmoved", "5th"]
    print_table(columns, (drags(*case) for case in cases[::2]))
    print_table(["Work", "Gain from the second core"], gains(planes, solids))
    print_table(["Tool", "Median, s", "Median ratio to ours", "Range"], rivals(solids[::2]))


if __name__ == "__main__":
    main()
