"""Labels several cells from one click each."""

import convex_geodesic as cg
import numpy as np

centres = [(30, 35), (75, 40), (55, 80)]
y, x = np.mgrid[:110, :110]
image = np.any([np.hypot(x - cx, y - cy) < 17 for cx, cy in centres], axis=0)

result = cg.segment(image, objects=[cg.Object(inside=[centre]) for centre in centres])
for cell in result.objects:
    print(f"label {cell.label}: {cell.key.measurements.area:.0f} pixels")
