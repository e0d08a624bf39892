"""Segments convex objects from a few clicks, as globally minimal closed geodesics.

>>> import numpy as np
>>> import convex_geodesic as cg
>>> y, x = np.mgrid[:100, :100]
>>> result = cg.segment(np.hypot(x - 50, y - 40) < 20, inside=[(50, 40)])
>>> round(result.measurements.longest_diameter, -1), result.units
(40.0, 'pixels')

The method is that of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic Models with Convexity Shape Prior", IEEE TPAMI
45(7), 2023.
"""

from ._arguments import Model, SolverModel, TurnLimit
from ._cohort import CohortResult, run_cohort
from ._core import NoContourError
from ._core import version as __version__
from ._follow import FollowUp, follow
from ._marks import Object
from ._parts import Alternative, Change, Intensity, Measurements, Recist, Section, Surface
from ._result import ObjectResult, Result
from ._segment import Session, measure, segment
from ._solver import distance, geodesic

__all__ = [
    "Alternative",
    "Change",
    "CohortResult",
    "FollowUp",
    "Intensity",
    "Measurements",
    "Model",
    "NoContourError",
    "Object",
    "ObjectResult",
    "Recist",
    "Result",
    "Section",
    "Session",
    "SolverModel",
    "Surface",
    "TurnLimit",
    "__version__",
    "distance",
    "follow",
    "geodesic",
    "measure",
    "run_cohort",
    "segment",
]
