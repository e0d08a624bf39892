"""Labelled solids, and the clicks that people would make on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np
import SimpleITK as sitk
from labelled import PROGRAM, Array, Points, Prompt, read_prompts
from scipy import ndimage
from skimage.measure import find_contours
from solid_phantoms import KINDS, write_phantom

PROTOCOLS = ("landmarks4", "landmarks6", "one_click")
PHANTOMS_OF_A_KIND = 8


@dataclass(frozen=True)
class Case:
    """A prompt, and the true volume in millilitres."""

    prompt: Prompt
    volume: float


@lru_cache(maxsize=512)
def read_volume(path: Path) -> tuple[Array, tuple[float, ...]]:
    """The voxels by z, y and x, and the spacing by x, y and z."""
    image = sitk.ReadImage(path)
    return sitk.GetArrayFromImage(image), image.GetSpacing()


def four_clicks(label: Array, z: int, phase: float) -> Points:
    """At equal steps along the label's outline in a slice."""
    outline = max(find_contours(np.pad(label[z], 1).astype(float), 0.5), key=len) - 1
    return tuple((x, y, z) for y, x in (outline[int((i + phase) % 4 * len(outline) / 4)] for i in range(4)))


def widest_slice(label: Array) -> int:
    return int(label.sum(axis=(1, 2)).argmax())


def poles(label: Array) -> Points:
    """The middles of the top and the bottom of the coronal section through the centroid."""
    y = round(ndimage.center_of_mass(label)[1])
    z, x = np.nonzero(label[:, y])
    return tuple((x[z == end].mean(), y, end + side) for end, side in ((z.min(), -0.45), (z.max(), 0.45)))


def other_clicks(case: Case, random: np.random.Generator) -> Iterator[Case]:
    """Four clicks by someone else: on the widest slice, and on the farthest that has three quarters of its area."""
    label = read_volume(case.prompt.label)[0] > 0
    areas = label.sum(axis=(1, 2))
    wide = np.flatnonzero(areas >= 0.75 * areas.max())
    farthest = int(wide[np.abs(wide - widest_slice(label)).argmax()])
    for protocol, z in (("other clicks", widest_slice(label)), ("off the widest slice", farthest)):
        clicks = four_clicks(label, z, random.uniform(0, 1))
        yield replace(case, prompt=replace(case.prompt, protocol=protocol, boundary=clicks))


def labelled_cases(folders: Sequence[Path]) -> Iterator[Case]:
    for prompt in read_prompts(folders):
        label, spacing = read_volume(prompt.label)
        yield Case(prompt, float(np.count_nonzero(label) * np.prod(spacing) / 1000))


def phantom_cases() -> Iterator[Case]:
    """The images are kept in the build folder."""
    folder = PROGRAM.parent.parent / "phantoms"
    folder.mkdir(exist_ok=True)
    for number, (name, kind) in enumerate(KINDS.items()):
        for i in range(PHANTOMS_OF_A_KIND):
            image, mask, volume = (folder / f"{name}-{i}{end}" for end in (".nrrd", "-label.nrrd", ".txt"))
            if not volume.exists():
                volume.write_text(str(write_phantom(kind, 100 * number + i, image, mask)))
            label = read_volume(mask)[0] > 0
            z = widest_slice(label)
            four = four_clicks(label, z, i / PHANTOMS_OF_A_KIND)
            y, x = ndimage.center_of_mass(label[z])
            clicks: list[tuple[Points, Points]] = [
                (four, ()),
                (four + poles(label), ()),
                ((), ((x + 0.7, y - 0.4, z),)),
            ]
            for protocol, (boundary, inside) in zip(PROTOCOLS, clicks, strict=True):
                prompt = Prompt(name, image, mask, protocol, boundary, inside, held_out=i >= PHANTOMS_OF_A_KIND / 2)
                yield Case(prompt, float(volume.read_text()))


def with_other_clicks(cases: Sequence[Case]) -> list[Case]:
    random = np.random.default_rng(0)
    return [*cases, *(o for case in cases if case.prompt.protocol == "landmarks4" for o in other_clicks(case, random))]
