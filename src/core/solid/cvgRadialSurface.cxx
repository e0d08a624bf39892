// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgRadialSurface.h"

#include "geometry/cvgGauge.h"

namespace cvg
{
RadialSurface
RadialSurface::Of(const TriangleMesh & convex, const Execution & execution)
{
  return Of(convex, Ellipsoid::OfMoments(convex), execution);
}

RadialSurface
RadialSurface::Of(const TriangleMesh & convex, const Ellipsoid & frame, const Execution & execution)
{
  RadialSurface    surface{ frame };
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

RadialSurface
RadialSurface::Scaled(const Scales & scales) const
{
  RadialSurface scaled{ frame };
  std::transform(nearness.begin(), nearness.end(), scales.begin(), scaled.nearness.begin(), std::divides<>());
  return scaled;
}

Pin
RadialSurface::PinAt(VolumePoint point, Side side) const
{
  Pin pin{ Locate(point), side };
  for (int k = 0; k < 3; ++k)
  {
    pin.at.amounts[k] *= nearness[pin.at.rays[k]];
  }
  return pin;
}
} // namespace cvg
