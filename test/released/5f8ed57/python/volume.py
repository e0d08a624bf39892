"""Measures a solid in a SimpleITK volume from four clicks on one slice."""

import convex_geodesic as cg
import numpy as np
import SimpleITK as sitk

z, y, x = np.mgrid[:24, :80, :80]
image = sitk.GetImageFromArray((np.hypot(np.hypot(x - 40, y - 40), 3 * (z - 12)) < 25).astype(np.uint8))
image.SetSpacing((0.8, 0.8, 2.4))

result = cg.segment(image, boundary=[(15, 40, 12), (65, 40, 12), (40, 15, 12), (40, 65, 12)])
for section in result.sections:
    print(f"slice {section.slice}: {section.measurements.area:.0f} {result.units}^2")
print(f"a {result.shape} of {result.volume:.1f} {result.volume_units}")
print(result.recist)
sitk.WriteImage(result.mask, "mask.nii.gz")
