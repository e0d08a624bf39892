// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRadialSurface_h
#define cvgRadialSurface_h

#include "base/cvgExecution.h"
#include "cost/cvgPins.h"
#include "geometry/cvgEllipsoid.h"
#include "solid/cvgRays.h"

namespace cvg
{
/** A surface that each of the Rays from a centre meets once, in the space where an ellipsoid is the unit ball. */
struct RadialSurface
{
  Ellipsoid frame;

  /** For each ray, one over the surface's distance. Convexity and every kind of click are linear in these. */
  std::vector<double> nearness = std::vector<double>(Rays::Count, 1.0);

  /** A convex mesh, in the frame that makes it as round as can be. */
  static RadialSurface
  Of(const TriangleMesh & convex, const Execution & execution = {});

  /** The same in any frame whose centre lies inside it. */
  static RadialSurface
  Of(const TriangleMesh & convex, const Ellipsoid & frame, const Execution & execution);

  /** From the centre to the surface. */
  VolumePoint
  Spoke(int ray) const
  {
    return (1 / nearness[ray]) * frame.Stretch(Rays::All()[ray]);
  }

  VolumePoints
  Points() const;

  /** A triangle between each three neighbouring rays. It cannot cross itself. */
  TriangleMesh
  Mesh() const
  {
    return { Points(), Rays::All().Faces() };
  }

  RadialSurface
  Scaled(const Scales & scales) const;

  Pin
  PinAt(VolumePoint point, Side side) const;

  /** How far the surface must be scaled to reach the end of a vector from its centre. */
  double
  Gauge(const RayBlend & vector) const
  {
    return vector.amounts[0] * nearness[vector.rays[0]] + vector.amounts[1] * nearness[vector.rays[1]] +
           vector.amounts[2] * nearness[vector.rays[2]];
  }

  /** How much the \c corner of a blend counts in a value that is interpolated between its three rays. */
  float
  Share(const RayBlend & vector, int corner) const
  {
    return static_cast<float>(vector.amounts[corner] * nearness[vector.rays[corner]] / std::max(1e-9, Gauge(vector)));
  }

  RayBlend
  Locate(VolumePoint point) const
  {
    return Rays::All().Locate(frame.ToBall(point));
  }
};
} // namespace cvg

#endif
