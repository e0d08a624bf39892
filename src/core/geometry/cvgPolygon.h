// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPolygon_h
#define cvgPolygon_h

#include "geometry/cvgPoint.h"

namespace cvg
{
/** Counter-clockwise and strictly convex. Equal or collinear points give one or two vertices. */
template <typename S>
Polygon<S>
ConvexHull(Polygon<S> points);

/** Positive for a counter-clockwise polygon. */
template <typename S>
double
Area(const Polygon<S> & polygon);

template <typename S>
double
Perimeter(const Polygon<S> & polygon);

/** The radius of the disc with the same area. */
template <typename S>
double
EquivalentRadius(const Polygon<S> & polygon)
{
  return std::sqrt(std::abs(Area(polygon)) / Pi);
}

/** The centre of the area, or of the vertices if there is no area. */
template <typename S>
Point<S>
Centroid(const Polygon<S> & polygon);

/** The greatest projection of a point on \c direction. */
template <typename S>
double
ReachAlong(const Polygon<S> & points, Point<S> direction);

/** The point of the outline nearest to \c point. */
template <typename S>
Point<S>
NearestPoint(const Polygon<S> & polygon, Point<S> point);

/** The distance to the outline of a convex, counter-clockwise polygon, negative inside. */
template <typename S>
double
SignedDistance(const Polygon<S> & convex, Point<S> point);

/** Whether a point lies in a polygon, which need not be convex. */
template <typename S>
bool
Holds(const Polygon<S> & polygon, Point<S> point)
{
  bool inside = false;
  for (std::size_t i = 0; i < polygon.size(); ++i)
  {
    const Point<S> a = polygon[i];
    const Point<S> b = polygon[(i + 1) % polygon.size()];
    inside ^= (a.y <= point.y) != (b.y <= point.y) && a.x + (point.y - a.y) * (b.x - a.x) / (b.y - a.y) <= point.x;
  }
  return inside;
}

/** The distance from \c origin, inside a convex polygon, to its outline along a unit vector. */
template <typename S>
double
RayLength(const Polygon<S> & convex, Point<S> origin, Point<S> direction);

/** So many unit vectors, at most 1024, at equal angles from the x axis on. */
template <typename S>
const Polygon<S> &
EvenDirections(int count);

/** RayLength() along each of the EvenDirections(). */
template <typename S>
std::vector<double>
RayLengths(const Polygon<S> & convex, Point<S> origin, int count);

/** Points at equal steps along the outline. */
template <typename S>
Polygon<S>
Resample(const Polygon<S> & polygon, int count);

/** The part of a convex polygon where Dot(point, normal) <= limit. */
template <typename S>
Polygon<S>
Clip(const Polygon<S> & convex, Point<S> normal, double limit);

/** A convex polygon with every side moved inward by \c depth; empty if nothing is left. */
template <typename S>
Polygon<S>
Shrink(const Polygon<S> & convex, double depth);

/** The direction of the chord across a short arc round the outline's point nearest to \c point. */
template <typename S>
Point<S>
TangentNear(const Polygon<S> & polygon, Point<S> point);

/** The convex polygon that lies \c share of the way from one to another: their weighted Minkowski sum. */
template <typename S>
Polygon<S>
Blend(const Polygon<S> & a, const Polygon<S> & b, double share);

/** The Hausdorff distance of two convex polygons, from their supports in 64 directions. */
template <typename S>
double
Separation(const Polygon<S> & a, const Polygon<S> & b);
} // namespace cvg

#endif
