// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgPolygon.h"

#include <algorithm>
#include <array>
#include <limits>
#include <mutex>

namespace cvg
{
namespace
{
constexpr double Huge = std::numeric_limits<double>::infinity();

template <typename S, typename TFunction>
void
ForEachSide(const Polygon<S> & polygon, const TFunction & visit)
{
  for (std::size_t i = 0; i < polygon.size(); ++i)
  {
    visit(polygon[i], polygon[i + 1 < polygon.size() ? i + 1 : 0]);
  }
}

/** Turns too slight to survive rounding count as straight, so a hull stays convex in any other space. */
template <typename S>
bool
TurnsLeft(Point<S> a, Point<S> b, Point<S> c)
{
  return Cross(b - a, c - b) > 1e-9 * Dot(c - a, c - a);
}
} // namespace

template <typename S>
Polygon<S>
ConvexHull(Polygon<S> points)
{
  std::stable_sort(
    points.begin(), points.end(), [](Point<S> a, Point<S> b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3)
  {
    return points;
  }
  Polygon<S> hull;
  for (int half = 0; half < 2; ++half)
  {
    const std::size_t start = hull.size();
    for (const auto & point : points)
    {
      while (hull.size() >= start + 2 && Cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
      {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  for (std::size_t i = 0; i < hull.size() && hull.size() > 2;)
  {
    const Point<S> before = hull[(i + hull.size() - 1) % hull.size()];
    const Point<S> after = hull[(i + 1) % hull.size()];
    const bool     between = Dot(hull[i] - before, after - hull[i]) >= -1e-9 * Dot(after - before, after - before);
    if (between && !TurnsLeft(before, hull[i], after))
    {
      hull.erase(hull.begin() + i);
    }
    else
    {
      ++i;
    }
  }
  return hull;
}

template <typename S>
double
Area(const Polygon<S> & polygon)
{
  double twice = 0;
  ForEachSide(polygon, [&](Point<S> a, Point<S> b) { twice += Cross(a - polygon[0], b - polygon[0]); });
  return twice / 2;
}

template <typename S>
double
Perimeter(const Polygon<S> & polygon)
{
  double length = 0;
  ForEachSide(polygon, [&](Point<S> a, Point<S> b) { length += Norm(b - a); });
  return length;
}

template <typename S>
Point<S>
Centroid(const Polygon<S> & polygon)
{
  const double area = Area(polygon);
  const bool   flat = std::abs(area) <= 1e-9 * std::pow(Perimeter(polygon), 2);
  Point<S>     sum;
  ForEachSide(polygon, [&](Point<S> a, Point<S> b) {
    const Point<S> p = a - polygon[0];
    const Point<S> q = b - polygon[0];
    sum = sum + (flat ? 0.5 / static_cast<double>(polygon.size()) : Cross(p, q) / (6 * area)) * (p + q);
  });
  return polygon.at(0) + sum;
}

template <typename S>
double
ReachAlong(const Polygon<S> & points, Point<S> direction)
{
  // Four maxima at once hide the delay of each comparison.
  std::array<double, 4> highest{ -Huge, -Huge, -Huge, -Huge };
  std::size_t           i = 0;
  for (; i + 4 <= points.size(); i += 4)
  {
    for (std::size_t lane = 0; lane < 4; ++lane)
    {
      highest[lane] = std::max(highest[lane], Dot(points[i + lane], direction));
    }
  }
  for (; i < points.size(); ++i)
  {
    highest[0] = std::max(highest[0], Dot(points[i], direction));
  }
  return std::max({ highest[0], highest[1], highest[2], highest[3] });
}

template <typename S>
Point<S>
NearestPoint(const Polygon<S> & polygon, Point<S> point)
{
  Point<S> nearest = polygon.at(0);
  ForEachSide(polygon, [&](Point<S> a, Point<S> b) {
    const double   squared = Dot(b - a, b - a);
    const Point<S> foot = a + (squared > 0 ? std::clamp(Dot(point - a, b - a) / squared, 0.0, 1.0) : 0.0) * (b - a);
    if (Dot(foot - point, foot - point) < Dot(nearest - point, nearest - point))
    {
      nearest = foot;
    }
  });
  return nearest;
}

template <typename S>
double
SignedDistance(const Polygon<S> & convex, Point<S> point)
{
  bool inside = convex.size() > 2;
  ForEachSide(convex, [&](Point<S> a, Point<S> b) { inside = inside && Cross(b - a, point - a) >= 0; });
  return (inside ? -1 : 1) * Norm(NearestPoint(convex, point) - point);
}

template <typename S>
double
RayLength(const Polygon<S> & convex, Point<S> origin, Point<S> direction)
{
  double length = Huge;
  ForEachSide(convex, [&](Point<S> a, Point<S> b) {
    const double approach = Cross(direction, b - a);
    const double gap = Cross(a - origin, b - a);
    if (approach > 0 && gap < length * approach)
    {
      length = gap / approach;
    }
  });
  return length;
}

template <typename S>
const Polygon<S> &
EvenDirections(int count)
{
  static std::array<std::pair<std::once_flag, Polygon<S>>, 1025> tables;
  Polygon<S> &                                                   table = tables.at(count).second;
  std::call_once(tables[count].first, [&] {
    for (int i = 0; i < count; ++i)
    {
      table.push_back(Point<S>::Direction(2 * Pi * i / count));
    }
  });
  return table;
}

template <typename S>
std::vector<double>
RayLengths(const Polygon<S> & convex, Point<S> origin, int count)
{
  // The side through which a ray leaves turns with the ray.
  std::size_t side = 0;
  return Map(EvenDirections<S>(count), [&](Point<S> direction) {
    for (std::size_t tried = 0; tried < convex.size(); ++tried, side = side + 1 < convex.size() ? side + 1 : 0)
    {
      const Point<S> a = convex[side] - origin;
      const Point<S> b = convex[side + 1 < convex.size() ? side + 1 : 0] - origin;
      if (Cross(a, direction) >= 0 && Cross(direction, b) > 0)
      {
        return Cross(a, b - a) / Cross(direction, b - a);
      }
    }
    return RayLength(convex, origin, direction);
  });
}

template <typename S>
Polygon<S>
Resample(const Polygon<S> & polygon, int count)
{
  const double step = Perimeter(polygon) / count;
  Polygon<S>   result;
  double       next = 0;
  ForEachSide(polygon, [&](Point<S> a, Point<S> b) {
    const double length = Norm(b - a);
    for (; next < length && static_cast<int>(result.size()) < count; next += step)
    {
      result.push_back(a + (next / length) * (b - a));
    }
    next -= length;
  });
  result.resize(count, polygon.at(0));
  return result;
}

template <typename S>
Polygon<S>
Clip(const Polygon<S> & convex, Point<S> normal, double limit)
{
  Polygon<S> result;
  ForEachSide(convex, [&](Point<S> a, Point<S> b) {
    const double from = Dot(a, normal) - limit;
    const double to = Dot(b, normal) - limit;
    if (from <= 0)
    {
      result.push_back(a);
    }
    if (from * to < 0)
    {
      result.push_back(a + (from / (from - to)) * (b - a));
    }
  });
  return result;
}

template <typename S>
Polygon<S>
Shrink(const Polygon<S> & convex, double depth)
{
  Polygon<S> result = convex.size() > 2 ? convex : Polygon<S>{};
  ForEachSide(convex, [&](Point<S> a, Point<S> b) {
    const Point<S> normal = TurnRight(Unit(b - a));
    result = Clip(result, normal, Dot(a, normal) - depth);
  });
  return result;
}

template <typename S>
Point<S>
TangentNear(const Polygon<S> & polygon, Point<S> point)
{
  constexpr int    size = 192;
  const Polygon<S> even = Resample(polygon, size);
  const auto       nearest = std::min_element(even.begin(),
                                        even.end(),
                                        [&](Point<S> a, Point<S> b) { return Norm(a - point) < Norm(b - point); }) -
                       even.begin();
  return Unit(even[(nearest + 3) % size] - even[(nearest + size - 3) % size]);
}

template <typename S>
Polygon<S>
Blend(const Polygon<S> & a, const Polygon<S> & b, double share)
{
  constexpr int directions = 256;
  Polygon<S>    points;
  for (int i = 0; i < directions; ++i)
  {
    const auto nearer = [direction = Point<S>::Direction(2 * Pi * (i + 0.5) / directions)](Point<S> p, Point<S> q) {
      return Dot(p - q, direction) < 0;
    };
    points.push_back((1 - share) * *std::max_element(a.begin(), a.end(), nearer) +
                     share * *std::max_element(b.begin(), b.end(), nearer));
  }
  return ConvexHull(points);
}

template <typename S>
double
Separation(const Polygon<S> & a, const Polygon<S> & b)
{
  double separation = 0;
  for (const Point<S> & direction : EvenDirections<S>(64))
  {
    separation = std::max(separation, std::abs(ReachAlong(a, direction) - ReachAlong(b, direction)));
  }
  return separation;
}

#define CVG_INSTANTIATE(S)                                                                                             \
  template Polygon<S>          ConvexHull(Polygon<S>);                                                                 \
  template double              Area(const Polygon<S> &);                                                               \
  template double              Perimeter(const Polygon<S> &);                                                          \
  template Point<S>            Centroid(const Polygon<S> &);                                                           \
  template double              ReachAlong(const Polygon<S> &, Point<S>);                                               \
  template Point<S>            NearestPoint(const Polygon<S> &, Point<S>);                                             \
  template double              SignedDistance(const Polygon<S> &, Point<S>);                                           \
  template double              RayLength(const Polygon<S> &, Point<S>, Point<S>);                                      \
  template const Polygon<S> &  EvenDirections(int);                                                                    \
  template std::vector<double> RayLengths(const Polygon<S> &, Point<S>, int);                                          \
  template Polygon<S>          Resample(const Polygon<S> &, int);                                                      \
  template Polygon<S>          Clip(const Polygon<S> &, Point<S>, double);                                             \
  template Polygon<S>          Shrink(const Polygon<S> &, double);                                                     \
  template Point<S>            TangentNear(const Polygon<S> &, Point<S>);                                              \
  template Polygon<S>          Blend(const Polygon<S> &, const Polygon<S> &, double);                                  \
  template double              Separation(const Polygon<S> &, const Polygon<S> &)

CVG_INSTANTIATE(IndexSpace);
CVG_INSTANTIATE(PlaneSpace);
CVG_INSTANTIATE(GridSpace);
} // namespace cvg
