"""Fits the weights of the intervals and of doubt, and scores them with each set left out of the fit."""

import argparse
import subprocess
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from operator import attrgetter
from pathlib import Path

import numpy as np
from gestures import rough_prompts
from labelled import PROGRAM, SCRATCH, Array, Prompt, print_table, read_prompts, read_scribbled, write_table
from scipy import ndimage
from scipy.optimize import minimize
from scipy.spatial.distance import pdist, squareform
from scipy.stats import spearmanr
from solid_cases import four_clicks, poles, read_volume, widest_slice

SHAPES = ("plane", "solid", "stack")
COVERAGE = 0.9
RESTRAINT = {"plane": 0.0005, "solid": 0.003, "stack": 0.003}
"""What the square of a weight costs, beside the mean loss of a case."""
EMPHASIS = {"plane": 1.0, "solid": 1.5, "stack": 1.0}
"""The power of the misses that the weights predict. Above 1, the bad results count more."""
GOOD_ONES_FLAGGED = {"plane": 0.01, "solid": 0.2, "stack": 0.18}
ALWAYS_TOO_WIDE = 1.0
UNSIZED = 3
"""The place of that sign."""
CLICKED = ("landmarks4", "diameter")


@dataclass(frozen=True)
class Case:
    """A result beside its label. `flagged` is doubt for any other reason than the interval's width."""

    prompt: Prompt
    shape: str
    error: float
    dice: float
    flagged: bool
    spread: float
    signs: Array
    widest: float = np.inf

    @property
    def doubtful(self) -> bool:
        return self.flagged or self.spread > self.widest

    @property
    def bad(self) -> bool:
        return self.dice < 0.7 or abs(self.error) > np.log(1.4)

    @property
    def good(self) -> bool:
        return not self.bad and self.dice > 0.8


def reader_prompts(data: Path) -> Iterator[Prompt]:
    """Each gesture on each radiologist's outline of the lung nodules."""
    random = np.random.default_rng(0)
    for mask in sorted(data.resolve().glob("readers/masks/*")):
        image = mask.parents[2] / f"solids/lung_nodule_ct/images/{mask.name.split('_reader')[0]}.nii.gz"
        label = read_volume(mask)[0] > 0
        z = widest_slice(label)
        four = four_clicks(label, z, random.uniform(0, 1))
        rim = [point for phase in np.arange(8) / 8 for point in four_clicks(label, z, phase)]
        ends = np.unravel_index(squareform(pdist(rim)).argmax(), (len(rim),) * 2)
        y, x = ndimage.center_of_mass(label[z])
        places = np.argwhere(label)[:, ::-1]
        corners = (tuple(places.min(axis=0) - 0.7), tuple(places.max(axis=0) + 0.7))
        prompt = Prompt("readers", image, mask, "landmarks4", four)
        yield prompt
        yield replace(prompt, protocol="diameter", boundary=tuple(rim[end] for end in ends))
        yield replace(prompt, protocol="landmarks6", boundary=four + poles(label))
        yield replace(prompt, protocol="one_click", boundary=(), inside=((x, y, z),))
        yield replace(prompt, protocol="box", boundary=(), box=corners)


def all_prompts(data: Path) -> list[Prompt]:
    planes = [prompt for prompt in read_prompts([data]) if prompt.run == 0]
    rough = rough_prompts([p for p in planes if p.protocol == "one_click"][::2], np.random.default_rng(0))
    volumes = [*read_prompts(sorted(data.glob("*solids"))), *reader_prompts(data)]
    stacks = [replace(p, cells={"shape": "stack"}) for p in volumes if p.protocol != "landmarks6"][::3]
    dented = [replace(p, cells={"dents": "true"}) for p in (*planes, *volumes) if p.protocol == "landmarks4"][::2]
    return [
        *planes,
        *dented,
        *rough["initial"],
        *rough["probability"],
        *read_scribbled(data / "scribbles"),
        *volumes,
        *stacks,
    ]


def segment(prompts: Sequence[Prompt], table: Path) -> list[Case]:
    write_table(prompts, table)
    cases = []
    for line in subprocess.check_output([PROGRAM.with_name("ListSigns"), table], text=True).splitlines():
        figures, *warnings = line.split(" | ")
        number, shape, *rest = figures.split()
        size, labelled, dice, doubtful, spread, *signs = map(float, rest)
        flagged = bool(doubtful) and not any("uncertain by a factor" in warning for warning in warnings)
        cases.append(Case(prompts[int(number)], shape, np.log(labelled / size), dice, flagged, spread, np.array(signs)))
    return cases


def family(case: Case) -> str:
    """Sets with the same images are left out together."""
    return "lung_nodule_ct" if case.prompt.group == "readers" else case.prompt.group


def shares_of(cases: Sequence[Case]) -> Array:
    """Each set counts alike."""
    groups = np.unique([case.prompt.group for case in cases], return_inverse=True)[1]
    return np.asarray(1 / np.bincount(groups)[groups] / (groups.max() + 1))


def quantile(values: Array, shares: Array, share: float) -> float:
    order = np.argsort(values)
    return float(np.interp(share, np.cumsum(shares[order]) / shares.sum(), values[order]))


def fit(cases: Sequence[Case]) -> tuple[Array, float]:
    """The base and the weights, none negative, and the widest spread without doubt.

    The weights predict the logarithm of the Jaccard index, in which errors to either side do not cancel as they do in
    the size. A stack errs at its ends, so there they predict the size's error. The base then sets the coverage,
    apart for marks that give no size."""
    signs, shares = np.array([[1, *case.signs] for case in cases]), shares_of(cases)
    errors = np.abs([case.error for case in cases])
    misses = errors if cases[0].shape == "stack" else -np.log([max(0.02, c.dice / (2 - c.dice)) for c in cases])
    misses, restraint = misses ** EMPHASIS[cases[0].shape], RESTRAINT[cases[0].shape]

    def loss(weights: Array) -> tuple[float, Array]:
        ratios, restrained = misses * np.exp(-signs @ weights), np.r_[0, weights[1:]]
        slopes = signs.T @ (shares * (1 - ratios)) + 2 * restraint * restrained
        return shares @ (signs @ weights + ratios) + restraint * restrained @ restrained, slopes

    bounds = [(None, None)] + [(0, None)] * (signs.shape[1] - 1)
    weights = minimize(loss, np.zeros(signs.shape[1]), jac=True, bounds=bounds).x
    unsized, flagged = signs[:, 1 + UNSIZED] > 0.5, np.array([case.flagged for case in cases])
    good = np.array([case.good and (case.shape == "plane" or case.prompt.protocol in CLICKED) for case in cases])

    def widest() -> float:
        spreads = np.exp(signs @ weights - weights[1 + UNSIZED] * unsized)
        spreads[flagged & (cases[0].shape != "plane")] = spreads.max()
        return float(np.quantile(spreads[good], 1 - GOOD_ONES_FLAGGED[cases[0].shape]))

    # A solid that is doubted for another reason is at least as wide as that.
    least = widest() * np.exp(weights[1 + UNSIZED] * unsized) * flagged * (cases[0].shape == "solid")
    ratios = errors / np.maximum(least, np.exp(signs @ weights))
    sized_base, unsized_base = (np.log(quantile(ratios[some], shares[some], COVERAGE)) for some in (~unsized, unsized))
    weights[0] += sized_base
    weights[1 + UNSIZED] += unsized_base - sized_base
    return weights, min(ALWAYS_TOO_WIDE, widest())


def left_out(cases: Sequence[Case]) -> Iterator[Case]:
    for name in sorted({family(case) for case in cases}):
        weights, widest = fit([case for case in cases if family(case) != name])
        for case in (case for case in cases if family(case) == name):
            allowed = widest * np.exp(weights[1 + UNSIZED] * case.signs[UNSIZED])
            least = allowed if case.flagged and case.shape == "solid" else 0
            yield replace(case, spread=np.clip(np.exp(weights @ [1, *case.signs]), least, 3), widest=allowed)


def row(name: str, cases: Sequence[Case]) -> list[object]:
    spreads, errors = np.array([(case.spread, abs(case.error)) for case in cases]).T
    return [
        name,
        len(cases),
        f"{shares_of(cases) @ (errors <= spreads):.0%}",
        f"{np.exp(quantile(spreads, shares_of(cases), 0.5)):.2f}",
        f"{spearmanr(spreads, errors).statistic:.2f}",
        *(
            f"{np.mean([case.doubtful for case in some]):.0%} of {len(some)}" if some else ""
            for some in ([case for case in cases if case.bad], [case for case in cases if case.good])
        ),
    ]


def print_scores(name: str, cases: Sequence[Case]) -> None:
    parts = {"All": cases, "Four clicks or a diameter": [case for case in cases if case.prompt.protocol in CLICKED]}
    for key in (attrgetter("prompt.protocol"), attrgetter("prompt.group")):
        parts |= {part: [case for case in cases if key(case) == part] for part in dict.fromkeys(map(key, cases))}
    header = [name, "Cases", "Labels held", "Median factor", "Rank correlation", "Bad, doubtful", "Good, doubtful"]
    print_table(header, (row(*part) for part in parts.items() if len(part[1]) > 2))


def print_agreement(cases: Sequence[Case]) -> None:
    """The stored weights' results from one radiologist's clicks, against that radiologist."""
    read = [case for case in cases if case.prompt.group == "readers" and "shape" not in case.prompt.cells]
    rows = []
    for protocol in dict.fromkeys(case.prompt.protocol for case in read):
        dice, errors = np.array([(case.dice, case.error) for case in read if case.prompt.protocol == protocol]).T
        rows.append([protocol, dice.mean(), f"{np.median(np.abs(np.expm1(-errors))):.0%}"])
    print_table(["Radiologists", "Mean Dice", "Median error of the volume"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of labelled sets, with solids/, scribbles/ and readers/")
    prompts, folder = all_prompts(parser.parse_args().data), next(SCRATCH)
    with ThreadPoolExecutor() as pool:
        halves = pool.map(segment, (prompts[::2], prompts[1::2]), (folder / "a.csv", folder / "b.csv"))
    cases = [case for half in halves for case in half]
    by_shape = {shape: [case for case in cases if case.shape == shape] for shape in SHAPES}
    for shape, some in by_shape.items():
        print_scores(shape, list(left_out(some)))
    print_agreement(cases)
    print("\nFor cvgUncertainty.cxx:")
    for shape, some in by_shape.items():
        (base, *weights), widest = fit(some)
        print(f"  {{ {base:.3f}, {{ {', '.join(f'{weight:.2f}' for weight in weights)} }}, {widest:.3f} }}, // {shape}")


if __name__ == "__main__":
    main()
