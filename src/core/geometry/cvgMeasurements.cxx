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
  for (std::size_t i = 0; i < hull.size(); ++i)
  {
    const PlanePoint inward = TurnRight(Unit(hull[i] - hull[(i + 1) % hull.size()]));
    const double     width = Support(hull, inward) - Dot(hull[i], inward);
    result.shortestDiameter = i == 0 ? width : std::min(result.shortestDiameter, width);
    for (std::size_t j = 0; j < i; ++j)
    {
      result.longestDiameter = std::max(result.longestDiameter, Norm(hull[i] - hull[j]));
    }
  }
  return result;
}
} // namespace cvg
