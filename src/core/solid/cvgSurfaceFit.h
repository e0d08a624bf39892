// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSurfaceFit_h
#define cvgSurfaceFit_h

#include "solid/cvgRadialSurface.h"

namespace cvg
{
/** A point, by its place among the rays, that pulls on the surface with the square of its relative distance. */
struct Pull
{
  RayBlend at;
  double   weight = 0;
  Side     side = Side::On;
};

inline Pull
PullOnRay(int ray, double distance, double weight)
{
  return { { { ray, ray, ray }, { distance, 0, 0 } }, weight };
}

/** Moves a surface to where the pulls balance its resistance to bending, which is zero for the frame's ellipsoid. */
void
FitSmooth(RadialSurface & surface, const std::vector<Pull> & pulls, double stiffness);

/** The same among convex surfaces. Unlike a convex hull, which only grows, this also lowers a bump that little holds
 * up. What dents remain are slight. */
void
FitConvex(RadialSurface & surface, const std::vector<Pull> & pulls, double stiffness, const Execution & execution = {});
} // namespace cvg

#endif
