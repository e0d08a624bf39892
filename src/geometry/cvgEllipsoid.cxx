// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgEllipsoid.h"

#include "base/cvgMatrix.h"

namespace cvg
{
Ellipsoid
Ellipsoid::OfMoments(const TriangleMesh & mesh)
{
  // The sums run over the tetrahedra from an origin to each face.
  const VolumePoint origin = Mean(mesh.vertices);
  const double      volume = Volume(mesh);
  VolumePoint       mean;
  Matrix            moments(3, 3);
  for (const Triangle & face : mesh.faces)
  {
    const VolumePoint a = mesh.vertices[face[0]] - origin;
    const VolumePoint b = mesh.vertices[face[1]] - origin;
    const VolumePoint c = mesh.vertices[face[2]] - origin;
    const VolumePoint sum = a + b + c;
    const double      share = Determinant(a, b, c) / 6 / volume;
    mean = mean + share / 4 * sum;
    for (int i = 0; i < 3; ++i)
    {
      for (int j = 0; j < 3; ++j)
      {
        moments(i, j) += share / 20 * (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + sum[i] * sum[j]);
      }
    }
  }
  for (int i = 0; i < 9; ++i)
  {
    moments[i] -= mean[i / 3] * mean[i % 3];
  }
  Ellipsoid ellipsoid{ origin + mean, {} };
  for (const auto & [variance, vector] : Eigenpairs(moments))
  {
    // A unit ball has a variance of one fifth along any axis.
    const VolumePoint direction{ vector[0], vector[1], vector[2] };
    for (int axis = 0; axis < 3; ++axis)
    {
      ellipsoid.axes[axis] = ellipsoid.axes[axis] + std::sqrt(5 * variance) * direction[axis] * direction;
    }
  }
  return ellipsoid;
}
} // namespace cvg
