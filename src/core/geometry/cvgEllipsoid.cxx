// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgEllipsoid.h"

#include <Eigen/Eigenvalues>

namespace cvg
{
Ellipsoid
Ellipsoid::OfMoments(const TriangleMesh & mesh)
{
  // The sums run over the tetrahedra from an origin to each face.
  const VolumePoint origin = Mean(mesh.vertices);
  const double      volume = Volume(mesh);
  Eigen::Vector3d   mean = Eigen::Vector3d::Zero();
  Eigen::Matrix3d   moments = Eigen::Matrix3d::Zero();
  for (const Triangle & face : mesh.faces)
  {
    Eigen::Matrix3d corners;
    for (int i = 0; i < 9; ++i)
    {
      corners(i) = (mesh.vertices[face[i / 3]] - origin)[i % 3];
    }
    const Eigen::Vector3d sum = corners.rowwise().sum();
    const double          share = corners.determinant() / 6 / volume;
    mean += share / 4 * sum;
    moments += share / 20 * (corners * corners.transpose() + sum * sum.transpose());
  }
  // A unit ball has a variance of one fifth along any axis.
  const Eigen::Matrix3d axes =
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(5 * (moments - mean * mean.transpose())).operatorSqrt();
  const auto point = [](const Eigen::Vector3d & v) { return VolumePoint{ v[0], v[1], v[2] }; };
  return { origin + point(mean), { point(axes.col(0)), point(axes.col(1)), point(axes.col(2)) } };
}
} // namespace cvg
