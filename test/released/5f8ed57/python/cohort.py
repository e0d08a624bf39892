"""Segments a table of images with Dask, on this machine. Pass a distributed.Client to use a cluster."""

from pathlib import Path

import convex_geodesic as cg
import numpy as np
import SimpleITK as sitk

if __name__ == "__main__":  # the workers import this file
    y, x = np.mgrid[:80, :80]
    for name, radius in (("small.png", 15), ("large.png", 25)):
        sitk.WriteImage(sitk.GetImageFromArray(np.uint8(200) * (np.hypot(x - 40, y - 40) < radius)), name)
    Path("cohort.csv").write_text('image,inside\nsmall.png,"40,40"\nlarge.png,"40,40"\n')

    result = cg.run_cohort("cohort.csv", "results", progress=lambda done, total: print(f"{done}/{total}"))
    print(result.table.read_text())
    raise SystemExit(1 if result.failures else 0)
