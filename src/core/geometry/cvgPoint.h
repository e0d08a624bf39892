// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPoint_h
#define cvgPoint_h

#include <cmath>
#include <limits>
#include <ostream>
#include <vector>

namespace cvg
{
constexpr double Pi = 3.14159265358979323846;

/** A point or a vector. The space is part of the type, so spaces cannot be mixed by accident. */
template <typename TSpace>
struct Point
{
  using Space = TSpace;

  double x = 0;
  double y = 0;

  static Point
  Direction(double angle)
  {
    return { std::cos(angle), std::sin(angle) };
  }

  friend Point
  operator+(Point a, Point b)
  {
    return { a.x + b.x, a.y + b.y };
  }
  friend Point
  operator-(Point a, Point b)
  {
    return { a.x - b.x, a.y - b.y };
  }
  friend Point
  operator*(double s, Point a)
  {
    return { s * a.x, s * a.y };
  }
  friend bool
  operator==(Point a, Point b)
  {
    return a.x == b.x && a.y == b.y;
  }
  friend double
  Dot(Point a, Point b)
  {
    return a.x * b.x + a.y * b.y;
  }
  friend double
  Cross(Point a, Point b)
  {
    return a.x * b.y - a.y * b.x;
  }
  friend double
  Norm(Point a)
  {
    return std::sqrt(Dot(a, a));
  }
  friend double
  Angle(Point a)
  {
    return std::atan2(a.y, a.x);
  }

  /** The vector of length one along \c a, or along x if \c a is zero. */
  friend Point
  Unit(Point a)
  {
    const double norm = Norm(a);
    return norm > 0 ? (1 / norm) * a : Point{ 1, 0 };
  }

  /** For the tangent of a counter-clockwise curve, the outward normal. */
  friend Point
  TurnRight(Point a)
  {
    return { a.y, -a.x };
  }

  friend std::ostream &
  operator<<(std::ostream & stream, Point a)
  {
    return stream << '(' << a.x << ", " << a.y << ')';
  }
};

/** Continuous pixel indices of the input image, with pixel centres at whole numbers. */
struct IndexSpace;
/** The image plane in physical units: indices times the spacing. */
struct PlaneSpace;
/** Continuous indices of the grid that the solver runs on. */
struct GridSpace;

using IndexPoint = Point<IndexSpace>;
using PlanePoint = Point<PlaneSpace>;
using GridPoint = Point<GridSpace>;

/** A closed polygon; the first vertex is not repeated. Counter-clockwise means from +x towards +y. */
template <typename TSpace>
using Polygon = std::vector<Point<TSpace>>;

using IndexPolygon = Polygon<IndexSpace>;
using PlanePolygon = Polygon<PlaneSpace>;
using GridPolygon = Polygon<GridSpace>;

/** The size of a pixel, which links index space and the plane. */
struct Spacing
{
  double x = 1;
  double y = 1;

  PlanePoint
  ToPlane(IndexPoint p) const
  {
    return { p.x * x, p.y * y };
  }
  IndexPoint
  ToIndex(PlanePoint p) const
  {
    return { p.x / x, p.y / y };
  }

  /** The side of a square with the pixel's area. */
  double
  Mean() const
  {
    return std::sqrt(x * y);
  }
};

/** Applies a function to every point. */
template <typename TPoint, typename TFunction>
auto
Map(const std::vector<TPoint> & points, const TFunction & function)
{
  std::vector<decltype(function(points.front()))> result;
  result.reserve(points.size());
  for (const auto & point : points)
  {
    result.push_back(function(point));
  }
  return result;
}

/** Without SSE4, std::floor() takes several times as long. */
inline int
Floor(double value)
{
  const auto truncated = static_cast<int>(value);
  return truncated - (value < truncated && truncated > std::numeric_limits<int>::min() ? 1 : 0);
}

inline int
Round(double value)
{
  return Floor(value + 0.5);
}
} // namespace cvg

#endif
