"""Measures an eye from another Slicer module. Load examples/eyes.nii.gz, and call measure_eye with its node."""

from typing import Any

import slicer
from ConvexGeodesicLib import Outline, outline

CLICKS = [(47, 63, -38), (35, 73, -38), (21, 63, -38), (34, 53, -38)]  # RAS; a point list will do too


def measure_eye(volume: Any) -> tuple[Outline, Any]:
    eye = outline(volume, boundary=CLICKS)
    print("\n".join(eye.summary()))
    segmentation = slicer.mrmlScene.AddNewNodeByClass("vtkMRMLSegmentationNode")
    eye.add_to(segmentation, "Eye")
    return eye, segmentation
