// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMeridians_h
#define cvgMeridians_h

#include "base/cvgLender.h"
#include "contour/cvgClosedGeodesic.h"
#include "solid/cvgRaySamples.h"

namespace cvg
{
/** Points on the cheapest closed convex geodesics in planes through the poles of a surface.
 *
 * Every section of a convex solid is convex, so the planar solver finds the ends of one, globally, in planes that cross
 * them. Each geodesic passes where the surface pierces the \c key plane. \c cost has a row for each of the Rays. */
VolumePoints
Meridians(const Field &         cost,
          const RadialSurface & surface,
          const AxisPlane &     key,
          Lender<LoopFinder> &  finders,
          const Execution &     execution);
} // namespace cvg

#endif
