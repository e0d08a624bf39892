"""Times the Segment Editor effect's preview on a 512 x 512 x 300 volume, with Slicer's libraries and no views."""

import argparse
import time
from pathlib import Path
from typing import Any

import numpy as np
import slicer
from ConvexGeodesicLib.logic import EffectLogic
from editor import SegmentEditor, slice_view

PROGRAM = Path(__file__).parents[1] / "build/bin/ConvexGeodesicSegmentation"
SPACING = np.array([0.7, 0.7, 1.0])
CENTRE = np.array([200, 280, 150]) * SPACING
RADIUS = 15


def add_scan(scene: Any) -> Any:
    """A ball of 30 mm in noise, with 16-bit voxels."""
    voxels = np.random.default_rng(0).integers(-30, 30, (300, 512, 512), np.int16)
    k, j, i = np.ogrid[130:170, :512, :512]
    x, y, z = (index * step - middle for index, step, middle in zip((i, j, k), SPACING, CENTRE, strict=True))
    voxels[130:170][x**2 + y**2 + z**2 < RADIUS**2] += 100
    volume = scene.AddNewNodeByClass("vtkMRMLScalarVolumeNode")
    volume.SetSpacing(SPACING)
    slicer.util.updateVolumeFromArray(volume, voxels)
    return volume


def preview_milliseconds(logic: Any) -> float:
    start = time.perf_counter()
    status = logic.update(wait=True)
    if not status.ready:
        raise RuntimeError(status.message)
    return 1000 * (time.perf_counter() - start)


def measure(scene: Any, logic: Any, view: str, through_volume: bool) -> str:
    across = ("Sagittal", "Coronal", "Axial").index(view)
    first, second = np.delete(np.eye(3), across, axis=0)
    logic.through_volume = through_volume
    starts, edits = [], []
    for _ in range(3):
        logic.reset()
        for side in (first, second, -first, -second):
            logic.clicks.add("boundary", CENTRE + RADIUS * side, slice_view(scene, view, CENTRE))
        starts.append(preview_milliseconds(logic))
        for angle in np.linspace(0.03, 0.6, 20):
            place = CENTRE + RADIUS * (np.cos(angle) * first + np.sin(angle) * second)
            logic.clicks.node("boundary").SetNthControlPointPositionWorld(0, place)
            edits.append(preview_milliseconds(logic))
    logic.reset()
    start, (median, slow) = np.median(starts), np.percentile(edits, [50, 95])
    name = f"{'A solid' if through_volume else 'One slice'}, {view.lower()} clicks"
    return f"| {name} | {start:.0f} ms | {median:.0f} ms | {slow:.0f} ms | {start / median:.1f} |"


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    scene = slicer.vtkMRMLScene()
    application = slicer.vtkSlicerApplicationLogic()
    application.SetMRMLScene(scene)
    segmentations = slicer.vtkSlicerSegmentationsModuleLogic()
    segmentations.SetMRMLApplicationLogic(application)
    segmentations.SetMRMLScene(scene)
    logic = EffectLogic(SegmentEditor(add_scan(scene)), scene, str(PROGRAM))
    print("| Preview | The first | After a move: median | 95th percentile | The first over the median |")
    print("|---|---|---|---|---|")
    for through_volume in (False, True):
        for view in ("Axial", "Sagittal"):
            print(measure(scene, logic, view, through_volume), flush=True)


if __name__ == "__main__":
    main()
