// SPDX-License-Identifier: Apache-2.0
#ifndef cvgWarp_h
#define cvgWarp_h

#include "growth/cvgLesion.h"

namespace cvg
{
/** Values at directions that are spread evenly over a sphere, and blended between them. */
struct Knots
{
  static constexpr int Count = 64;
  using Values = std::array<float, Count>;

  /** How much each counts in a direction. The shares add up to one. */
  static Values
  SharesAt(BallPoint direction);

  static double
  Blend(const Values & shares, const Values & values);
};

/** Carries a lesion into a later scan: it swells by its own amount in each direction, and is then stretched, turned and
 * moved. */
struct Warp
{
  /** The lesion's. */
  Ellipsoid frame;

  /** From the first scan's axes to the later one's, and where the centre goes. */
  Affine      pose;
  VolumePoint place;

  /** In the first scan's axes. */
  Affine stretch{};

  /** Logarithms of the factor on the distance from the centre. */
  Knots::Values swelling{};

  /** All but the swelling. */
  Affine
  Linear() const
  {
    return pose.After(stretch).Taking(frame.centre, place);
  }

  /** The factor on lengths, without the swelling. */
  double
  Size() const
  {
    return std::cbrt(stretch.Scale());
  }

  VolumePoint
  Swollen(VolumePoint point, double sign = 1) const
  {
    return frame.centre +
           std::exp(sign * Knots::Blend(Knots::SharesAt(frame.ToBall(point)), swelling)) * (point - frame.centre);
  }

  TriangleMesh
  operator()(TriangleMesh mesh) const
  {
    mesh.vertices = Map(mesh.vertices, [this](VolumePoint p) { return Swollen(p); });
    return Linear()(std::move(mesh));
  }

  VolumePoint
  Back(VolumePoint later) const
  {
    return Swollen(Linear().Inverse()(later), -1);
  }
};
} // namespace cvg

#endif
