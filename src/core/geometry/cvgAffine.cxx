// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgAffine.h"

namespace cvg
{
namespace
{
/** The rows of the inverse. */
std::array<VolumePoint, 3>
DualAxes(const Affine & map)
{
  const auto & [x, y, z] = map.axes;
  const double scale = 1 / map.Scale();
  return { scale * Cross(y, z), scale * Cross(z, x), scale * Cross(x, y) };
}
} // namespace

TriangleMesh
Affine::operator()(TriangleMesh mesh) const
{
  for (VolumePoint & vertex : mesh.vertices)
  {
    vertex = (*this)(vertex);
  }
  if (Scale() < 0)
  {
    for (Triangle & face : mesh.faces)
    {
      std::swap(face[1], face[2]);
    }
  }
  return mesh;
}

Affine
Affine::Inverse() const
{
  const auto [x, y, z] = DualAxes(*this);
  return Affine{ { { { x.x, y.x, z.x }, { x.y, y.y, z.y }, { x.z, y.z, z.z } } } }.Taking(shift, {});
}

Affine
Affine::Rigid() const
{
  // Newton's iteration for the polar decomposition.
  Affine rigid{ axes };
  for (int i = 0; i < 24; ++i)
  {
    const auto dual = DualAxes(rigid);
    for (int axis = 0; axis < 3; ++axis)
    {
      rigid.axes[axis] = 0.5 * (rigid.axes[axis] + dual[axis]);
    }
  }
  return rigid;
}
} // namespace cvg
