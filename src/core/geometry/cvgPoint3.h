// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPoint3_h
#define cvgPoint3_h

#include "geometry/cvgPoint.h"

namespace cvg
{
/** A point or a vector in three dimensions. As for Point, the space is part of the type. */
template <typename TSpace>
struct Point3
{
  double x = 0;
  double y = 0;
  double z = 0;

  /** The unit vector of an axis. */
  static Point3
  Along(int axis)
  {
    Point3 unit;
    unit[axis] = 1;
    return unit;
  }

  double &
  operator[](int axis)
  {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
  double
  operator[](int axis) const
  {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  friend Point3
  operator+(Point3 a, Point3 b)
  {
    return { a.x + b.x, a.y + b.y, a.z + b.z };
  }
  friend Point3
  operator-(Point3 a, Point3 b)
  {
    return { a.x - b.x, a.y - b.y, a.z - b.z };
  }
  friend Point3
  operator*(double s, Point3 a)
  {
    return { s * a.x, s * a.y, s * a.z };
  }
  friend bool
  operator==(Point3 a, Point3 b)
  {
    return a.x == b.x && a.y == b.y && a.z == b.z;
  }
  friend double
  Dot(Point3 a, Point3 b)
  {
    return a.x * b.x + a.y * b.y + a.z * b.z;
  }
  friend Point3
  Cross(Point3 a, Point3 b)
  {
    return { a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
  }
  friend double
  Determinant(Point3 a, Point3 b, Point3 c)
  {
    return Dot(a, Cross(b, c));
  }
  friend double
  Norm(Point3 a)
  {
    return std::sqrt(Dot(a, a));
  }

  /** The vector of length one along \c a, or along x if \c a is zero. */
  friend Point3
  Unit(Point3 a)
  {
    const double norm = Norm(a);
    return norm > 0 ? (1 / norm) * a : Along(0);
  }
};

/** A volume in physical units, along its own axes: indices times the spacing. */
struct VolumeSpace;
/** The space in which an Ellipsoid is the unit ball. */
struct BallSpace;

using VolumePoint = Point3<VolumeSpace>;
using BallPoint = Point3<BallSpace>;
using VolumePoints = std::vector<VolumePoint>;

/** The axes that are x and y in a plane across an axis, in increasing order. */
constexpr int
FirstAxisIn(int across)
{
  return across == 0 ? 1 : 0;
}
constexpr int
SecondAxisIn(int across)
{
  return across == 2 ? 1 : 2;
}

/** The plane across an axis at some height. */
struct AxisPlane
{
  int    axis = 2;
  double height = 0;

  PlanePoint
  Project(VolumePoint point) const
  {
    return { point[FirstAxisIn(axis)], point[SecondAxisIn(axis)] };
  }

  VolumePoint
  Lift(PlanePoint point) const
  {
    VolumePoint lifted;
    lifted[FirstAxisIn(axis)] = point.x;
    lifted[SecondAxisIn(axis)] = point.y;
    lifted[axis] = height;
    return lifted;
  }
};
} // namespace cvg

#endif
