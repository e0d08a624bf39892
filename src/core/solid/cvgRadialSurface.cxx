// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgRadialSurface.h"

#include "geometry/cvgPolyhedron.h"

namespace cvg
{
RadialSurface
RadialSurface::Of(const TriangleMesh & convex, const Execution & execution)
{
  RadialSurface    surface{ Ellipsoid::OfMoments(convex) };
  const cvg::Gauge gauge(convex, surface.frame.centre);
  execution.ForEachSpan(Rays::Count, [&](Span rays) {
    for (int ray = rays.begin; ray < rays.end; ++ray)
    {
      surface.nearness[ray] = gauge(surface.frame.ToVolume(Rays::All()[ray]));
    }
  });
  return surface;
}

VolumePoints
RadialSurface::Points() const
{
  VolumePoints points(Rays::Count);
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    points[ray] = frame.centre + Spoke(ray);
  }
  return points;
}
} // namespace cvg
