"""Convex outlines in a Slicer scene, for the Segment Editor effect and for other modules. Only `panel` needs Qt."""

from .api import follow, outline
from .faults import SegmentationError
from .growth import Change
from .result import Outline

__all__ = ["Change", "Outline", "SegmentationError", "follow", "outline"]
