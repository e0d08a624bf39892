// SPDX-License-Identifier: Apache-2.0
#ifndef cvgScaleSearch_h
#define cvgScaleSearch_h

#include "features/cvgPyramid.h"
#include "segmentation/cvgAnnotations.h"

namespace cvg
{
/** A rough convex outline of the object round the inside points, for when no boundary point gives its scale.
 *
 * Closed ridges of edge strength are traced at every scale of a PolarView, and the most object-like one is kept. */
PlanePolygon
RoughOutline(Pyramid & pyramid, const Annotations<PlaneSpace> & annotations);
} // namespace cvg

#endif
