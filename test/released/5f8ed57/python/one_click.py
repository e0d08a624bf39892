"""Segments a blob from one click, and saves a picture of the result."""

from pathlib import Path

import convex_geodesic as cg
import numpy as np

y, x = np.mgrid[:120, :160]
image = (np.hypot((x - 80) / 45, (y - 60) / 30) < 1) + np.random.default_rng(0).normal(0, 0.3, x.shape)

result = cg.segment(image, inside=[(80, 60)])
print(result)
Path("overlay.png").write_bytes(result.png())
