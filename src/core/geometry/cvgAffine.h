// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAffine_h
#define cvgAffine_h

#include "geometry/cvgMesh.h"

#include <functional>

namespace cvg
{
using PointMap = std::function<VolumePoint(VolumePoint)>;

/** A linear map followed by a shift, from one volume into another. */
struct Affine
{
  /** Where the three unit vectors go. */
  std::array<VolumePoint, 3> axes{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  VolumePoint                shift{};

  /** The one that agrees with a function at a point, and at \c reach from it along each axis. */
  template <typename TFunction>
  static Affine
  Near(VolumePoint point, double reach, const TFunction & map)
  {
    Affine affine;
    for (int axis = 0; axis < 3; ++axis)
    {
      const VolumePoint step = reach * VolumePoint::Along(axis);
      affine.axes[axis] = 0.5 / reach * (map(point + step) - map(point - step));
    }
    return affine.Taking(point, map(point));
  }

  /** Maps a vector, which the shift leaves alone. */
  VolumePoint
  Turn(VolumePoint v) const
  {
    return v.x * axes[0] + v.y * axes[1] + v.z * axes[2];
  }

  VolumePoint
  operator()(VolumePoint point) const
  {
    return Turn(point) + shift;
  }

  /** A mirrored mesh still faces outwards. */
  TriangleMesh
  operator()(TriangleMesh mesh) const;

  /** The factor on volumes, which is negative for a mirror. */
  double
  Scale() const
  {
    return Determinant(axes[0], axes[1], axes[2]);
  }

  /** The same, shifted so that it takes one point to another. */
  Affine
  Taking(VolumePoint from, VolumePoint to) const
  {
    return { axes, to - Turn(from) };
  }

  Affine
  After(const Affine & first) const
  {
    return { { Turn(first.axes[0]), Turn(first.axes[1]), Turn(first.axes[2]) }, (*this)(first.shift) };
  }

  Affine
  Inverse() const;

  /** The nearest rotation or reflection, without a shift. */
  Affine
  Rigid() const;
};
} // namespace cvg

#endif
