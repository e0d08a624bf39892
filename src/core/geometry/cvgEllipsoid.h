// SPDX-License-Identifier: Apache-2.0
#ifndef cvgEllipsoid_h
#define cvgEllipsoid_h

#include "geometry/cvgMesh.h"

namespace cvg
{
/** The image of the unit ball under an affine map, and the one place where the two spaces are converted. */
struct Ellipsoid
{
  VolumePoint centre;

  /** Where the ball's three unit vectors lead from the centre. They are right-handed. */
  std::array<VolumePoint, 3> axes;

  /** The one with the centroid and second moments of a mesh's volume. Its map stretches without rotation. */
  static Ellipsoid
  OfMoments(const TriangleMesh & mesh);

  VolumePoint
  Stretch(BallPoint v) const
  {
    return v.x * axes[0] + v.y * axes[1] + v.z * axes[2];
  }
  VolumePoint
  ToVolume(BallPoint point) const
  {
    return centre + Stretch(point);
  }
  BallPoint
  ToBall(VolumePoint point) const
  {
    const VolumePoint v = point - centre;
    return (1 / Determinant(axes[0], axes[1], axes[2])) * BallPoint{ Determinant(v, axes[1], axes[2]),
                                                                     Determinant(axes[0], v, axes[2]),
                                                                     Determinant(axes[0], axes[1], v) };
  }

  /** The radius of the ball with the same volume. */
  double
  Radius() const
  {
    return std::cbrt(Determinant(axes[0], axes[1], axes[2]));
  }

  /** How far it reaches from its centre along an axis of the volume. */
  double
  HalfWidth(int axis) const
  {
    return Norm(VolumePoint{ axes[0][axis], axes[1][axis], axes[2][axis] });
  }
};
} // namespace cvg

#endif
