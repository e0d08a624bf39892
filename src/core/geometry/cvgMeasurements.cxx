// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgMeasurements.h"

#include "geometry/cvgPolygon.h"

#include <algorithm>

namespace cvg
{
Measurements
Measure(const PlanePolygon & contour)
{
  Measurements       result{ std::abs(Area(contour)), Perimeter(contour), 0, 0, Ellipse::OfMoments(contour) };
  const PlanePolygon hull = ConvexHull(contour);
  double             squared = 0;
  for (std::size_t i = 0; i < hull.size(); ++i)
  {
    const PlanePoint inward = TurnRight(Unit(hull[i] - hull[(i + 1) % hull.size()]));
    const double     width = ReachAlong(hull, inward) - Dot(hull[i], inward);
    result.shortestDiameter = i == 0 ? width : std::min(result.shortestDiameter, width);
    for (std::size_t j = 0; j < i; ++j)
    {
      squared = std::max(squared, Dot(hull[i] - hull[j], hull[i] - hull[j]));
    }
  }
  result.longestDiameter = std::sqrt(squared);
  return result;
}
} // namespace cvg
