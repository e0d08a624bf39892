// SPDX-License-Identifier: Apache-2.0
#include "segmentation/cvgAnnotations.h"

#include "base/cvgError.h"
#include "geometry/cvgMeasurements.h"
#include "geometry/cvgPolygon.h"

#include <algorithm>

namespace cvg
{
namespace
{
void
CheckOnImage(const IndexPolygon & points, const char * kind, const ImageView & image)
{
  for (const IndexPoint & p : points)
  {
    // A hair beyond the last pixel's edge is allowed for, since physical points arrive with rounding errors.
    constexpr double half = 0.501;
    if (!(p.x >= -half && p.y >= -half && p.x <= image.width - 1 + half && p.y <= image.height - 1 + half))
    {
      throw InputError(Text(kind,
                            " point ",
                            p,
                            ", as a pixel index, is outside the ",
                            image.width,
                            " x ",
                            image.height,
                            " image; give x before y, and check the space of the points"));
    }
  }
}

void
SortUnique(PlanePolygon & points, std::ptrdiff_t fixed)
{
  std::sort(points.begin() + fixed, points.end(), [](PlanePoint a, PlanePoint b) {
    return a.x != b.x ? a.x < b.x : a.y < b.y;
  });
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

void
CheckEnoughPoints(const Annotations<PlaneSpace> & annotations, const Spacing & spacing)
{
  const double         pixel = std::min(spacing.x, spacing.y);
  const PlanePolygon & boundary = annotations.boundary;
  if (annotations.inside.empty() && !annotations.centre)
  {
    const std::string remedy = "; give three or more spread round the outline, or add a point inside";
    if (boundary.empty())
    {
      throw InputError(NoPointsMessage);
    }
    const Measurements hull = Measure(ConvexHull(boundary));
    if (hull.longestDiameter < pixel)
    {
      throw InputError(Text("the boundary points are all at ", spacing.ToIndex(boundary[0]), remedy));
    }
    if (hull.shortestDiameter < std::max(pixel / 2, 0.005 * hull.longestDiameter))
    {
      throw InputError("the boundary points lie on one line" + remedy);
    }
  }
  const PlanePoint centre = CentreOf(annotations);
  if (!boundary.empty() &&
      std::all_of(boundary.begin(), boundary.end(), [&](PlanePoint p) { return Norm(p - centre) < pixel; }))
  {
    throw InputError(Text("the boundary and inside points are all within a pixel of ",
                          spacing.ToIndex(centre),
                          "; put the inside point near the middle of the object"));
  }
  if (annotations.tangent && (boundary.empty() || !(std::abs(Cross(Unit(boundary[0] - centre), *annotations.tangent)) >
                                                    0.05 * Norm(*annotations.tangent))))
  {
    throw InputError("the start tangent is zero, points at the centre or has no boundary point; give a direction along "
                     "the outline at the first boundary point");
  }
}

void
MoveIntoConvexPosition(PlanePolygon & boundary, const PlanePolygon & hull, const Spacing & spacing, Warnings & warnings)
{
  const double pixel = spacing.Mean();
  const double farOut = std::max(3 * pixel, 0.15 * Perimeter(hull) / (2 * Pi));
  std::size_t  moved = 0;
  std::string  first;
  for (PlanePoint & point : boundary)
  {
    const double depth = -SignedDistance(hull, point);
    const auto   describe = [&] {
      return Text("boundary point ",
                  spacing.ToIndex(point),
                  " lies ",
                  Round(10 * depth / pixel) / 10.0,
                  " pixels inside the convex hull of the other points");
    };
    if (depth > farOut)
    {
      throw InputError(describe() + ", so no convex contour passes it; move it out to the outline or remove it");
    }
    if (depth > 0.1 * pixel && moved++ == 0)
    {
      first = describe();
    }
    if (depth > 0)
    {
      point = NearestPoint(hull, point);
    }
  }
  if (moved > 0)
  {
    warnings.push_back(first + (moved > 1 ? Text(", as do ", moved - 1, " more") : "") +
                       "; the contour passes the hull there instead");
  }
}
} // namespace

template <typename TSpace>
Point<TSpace>
CentreOf(const Annotations<TSpace> & annotations)
{
  if (annotations.centre)
  {
    return *annotations.centre;
  }
  const bool surrounded = annotations.boundary.size() >= 3 || annotations.inside.empty();
  return Centroid(ConvexHull(surrounded ? annotations.Held() : annotations.inside));
}

template PlanePoint
CentreOf(const Annotations<PlaneSpace> &);
template GridPoint
CentreOf(const Annotations<GridSpace> &);

Annotations<PlaneSpace>
Validate(const Annotations<IndexSpace> & annotations, const ImageView & image, bool convex, Warnings & warnings)
{
  if (annotations.boundary.size() > MaximumBoundaryPoints)
  {
    throw InputError(Text("there are ",
                          annotations.boundary.size(),
                          " boundary points and the limit is ",
                          MaximumBoundaryPoints,
                          "; a handful is enough"));
  }
  CheckOnImage(annotations.boundary, "boundary", image);
  CheckOnImage(annotations.Held(), "inside", image);
  CheckOnImage(annotations.outside, "outside", image);
  const Spacing & spacing = image.spacing;
  auto            result = annotations.Mapped([&](IndexPoint p) { return spacing.ToPlane(p); });
  SortUnique(result.boundary, result.tangent && !result.boundary.empty() ? 1 : 0);
  SortUnique(result.outside, 0);
  result.inside = ConvexHull(result.inside);
  CheckEnoughPoints(result, spacing);

  const PlanePolygon hull = ConvexHull(result.Held());
  if (convex)
  {
    MoveIntoConvexPosition(result.boundary, hull, spacing, warnings);
  }
  const PlanePolygon & held = convex ? hull : result.inside;
  for (const PlanePoint & point : result.outside)
  {
    if (!held.empty() && SignedDistance(held, point) < 0.05 * std::min(spacing.x, spacing.y))
    {
      throw InputError(Text("outside point ",
                            spacing.ToIndex(point),
                            " lies within the convex hull of the boundary and inside points, "
                            "so no convex contour can exclude it; move or remove one of them"));
    }
  }
  return result;
}
} // namespace cvg
