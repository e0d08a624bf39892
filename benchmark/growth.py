"""How well the ratio of two visits' volumes is found, from marks on the first scan alone."""

import argparse
import csv
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import convex_geodesic as cg
import numpy as np
import SimpleITK as sitk
from growth_phantoms import KINDS, MEASURABLE, Pair, pair_of
from labelled import PROGRAM, dice, parse_points, print_table
from scipy import ndimage


@dataclass(frozen=True)
class Followed:
    truth: float
    change: cg.Change
    doubtful: bool
    returned: float
    """The volume after following back again, over the first."""
    overlap: float


def followed(pair: Pair, label: sitk.Image | None = None) -> Followed:
    first, later = cg.follow([pair.first, pair.later], boundary=pair.clicks).visits
    returned = np.nan
    if later.objects[0].sections:
        back = cg.follow([pair.later, pair.first], mask=later.mask).visits[1]
        returned = (back.volume or np.nan) / first.volume
    masks = (sitk.GetArrayFromImage(mask) > 0 for mask in (later.mask, label or later.mask))
    return Followed(pair.ratio, later.change, later.doubtful, returned, dice(*masks) if label else np.nan)


def simulated(table: Path) -> Iterator[Followed]:
    for row in csv.DictReader(table.read_text().splitlines()):
        first, later, label = (sitk.ReadImage(table.parent / row[name]) for name in ("first", "later", "later_mask"))
        yield followed(Pair(first, np.array(parse_points(row["boundary"])), later, float(row["ratio"])), label)


def strangers(table: Path) -> Iterator[str]:
    """Each lesion, sought in the later scan of the next row."""
    rows = list(csv.DictReader(table.read_text().splitlines()))
    for row, other in zip(rows, rows[1:] + rows[:1], strict=True):
        scans = [table.parent / row["first"], table.parent / other["later"]]
        later = cg.follow(scans, parse_points(row["boundary"]))[1]
        yield later.finding + ("" if any("first visit;" not in text for text in later.warnings) else " with no warning")


def summary(name: str, cases: list[Followed]) -> list[object]:
    """A lesion that was not measured is wrong by all of its size."""
    errors = [abs((case.change.volume_ratio or 0) / case.truth - 1) for case in cases]
    ends = np.array([case.change.volume_ratio_interval or (np.nan, np.nan) for case in cases])
    truths = np.array([case.truth for case in cases])
    verdicts = np.array([case.change.verdict for case in cases])
    returned = np.abs(np.nan_to_num([case.returned for case in cases]) - 1)
    return [
        name,
        len(cases),
        "{:.1%}; {:.1%}".format(*np.percentile(errors, [50, 90])),
        f"{np.mean((ends[:, 0] <= truths) & (truths <= ends[:, 1])):.0%}",
        f"{np.nanmedian(np.sqrt(ends[:, 1] / np.maximum(1e-9, ends[:, 0]))):.2f}",
        f"{np.sum(~np.isin(verdicts[truths == 1], ['unchanged', 'unclear']))} of {np.sum(truths == 1)}",
        f"{np.sum(verdicts[truths > 1.8] == 'grown')} of {np.sum(truths > 1.8)}",
        "{:.1%}; {:.1%}".format(*np.percentile(returned, [50, 90])),
    ]


def print_summaries(groups: dict[str, list[Followed]]) -> None:
    header = ["Set", "Pairs", "Error: median; 90th percentile", "Within the interval", "Its median factor"]
    header += ["Unchanged, called changed", "Doubled, called grown", "There and back: median; 90th percentile"]
    everything = [case for cases in groups.values() for case in cases]
    print_table(header, [summary(*group) for group in [*groups.items(), ("all", everything)]])


def counted(words: Iterable[str]) -> str:
    return ", ".join(f"{count} {word}" for word, count in zip(*np.unique(list(words), return_counts=True), strict=True))


def write_whole_scans(folder: Path, count: int) -> None:
    """Smooth clutter and noise, with a ball that grows. Each scan is moved and has its own noise."""
    random = np.random.default_rng(0)
    clutter = ndimage.gaussian_filter(random.standard_normal((75, 128, 128), np.float32), 1.5)
    scene = sitk.Expand(sitk.GetImageFromArray(clutter / clutter.std()), [4] * 3)
    z, y, x = np.mgrid[-30:30, -30:30, -30:30]
    for visit in range(count):
        values = np.clip(900 * (sitk.GetArrayViewFromImage(scene) - 1), 0, 800) - 800
        depth = 9 * 1.1**visit - np.sqrt((0.7 * x) ** 2 + (0.7 * y) ** 2 + z**2)
        values[120:180, 170:230, 270:330] = np.maximum(
            values[120:180, 170:230, 270:330], 800 * np.clip(depth + 0.5, 0, 1) - 800
        )
        values = np.roll(values, np.multiply(visit, (17, -25, 31)), (0, 1, 2))
        image = sitk.GetImageFromArray(
            (values + 20 * random.standard_normal(values.shape, np.float32)).astype(np.int16)
        )
        image.SetSpacing((0.7, 0.7, 1))
        sitk.WriteImage(image, folder / f"{visit}.nii.gz", compressionLevel=1)


def print_costs() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_whole_scans(folder, 4)
        for count in (2, 3, 4):
            scans = [folder / f"{visit}.nii.gz" for visit in range(count)]
            began = time.perf_counter()
            for scan in scans:
                sitk.ReadImage(scan)
            reading = time.perf_counter() - began
            marks = ["--boundary=287,200,150", "--boundary=313,200,150"]
            command = ["/usr/bin/time", "-f", "%e %M", PROGRAM, "follow", *scans, "-o", folder / "out", *marks]
            done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True)
            seconds, memory = map(float, done.stderr.split()[-2:])
            ratio = float(done.stdout.split(" times")[-2].split()[-1])
            rows.append(
                [
                    count,
                    f"{seconds / reading:.2f}",
                    f"{memory * 1024 / (2 * 512 * 512 * 300):.1f}",
                    f"{ratio} for {1.331 ** (count - 1):.3g}",
                ]
            )
    print_table(["Scans of 512 x 512 x 300", "Time over reading them", "Memory, in scans", "Last ratio"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="the folder of labelled sets, with pairs/*/pairs.csv")
    parser.add_argument("--phantoms", type=int, default=24, help="how many of each kind")
    parser.add_argument(
        "--first-seed", type=int, default=1000, help="the method's numbers were chosen on seeds below 100"
    )
    parser.add_argument("--cost", action="store_true", help="time whole scans instead")
    arguments = parser.parse_args()
    if arguments.cost:
        print_costs()
        return
    if arguments.data:
        groups = {
            table.parent.name: list(simulated(table)) for table in sorted(arguments.data.glob("pairs/*/pairs.csv"))
        }
        print_summaries(groups)
        for name, cases in groups.items():
            print(f"{name}: Dice with the carried label {np.mean([case.overlap for case in cases]):.3f}")
            print(f"In another patient: {counted(strangers(arguments.data / 'pairs' / name / 'pairs.csv'))}\n")
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.phantoms)
    groups = {kind: [followed(pair_of(kind, seed)) for seed in seeds] for kind in KINDS if seeds}
    if groups:
        print_summaries({kind: groups[kind] for kind in MEASURABLE})
        rows = [
            [kind, counted(case.change.finding for case in cases), sum(case.doubtful for case in cases)]
            for kind, cases in groups.items()
        ]
        print_table(["Phantom", "Findings", "Doubtful"], rows)


if __name__ == "__main__":
    main()
