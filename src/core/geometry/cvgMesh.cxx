// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgMesh.h"

#include "base/cvgRaster.h"

namespace cvg
{
double
Volume(const TriangleMesh & mesh)
{
  double volume = 0;
  for (const Triangle & face : mesh.faces)
  {
    volume += Dot(mesh.AreaVector(face), mesh.vertices[face[0]] - mesh.vertices[0]) / 3;
  }
  return volume;
}

double
SurfaceArea(const TriangleMesh & mesh)
{
  double area = 0;
  for (const Triangle & face : mesh.faces)
  {
    area += Norm(mesh.AreaVector(face));
  }
  return area;
}

double
ReachAlong(const VolumePoints & points, VolumePoint direction)
{
  double support = -Infinity;
  for (const VolumePoint & point : points)
  {
    support = std::max(support, Dot(point, direction));
  }
  return support;
}

VolumePoint
Mean(const VolumePoints & points)
{
  VolumePoint mean;
  for (const VolumePoint & point : points)
  {
    mean = mean + (1 / static_cast<double>(points.size())) * point;
  }
  return mean;
}

VolumePoint
NearestPoint(const TriangleMesh & mesh, VolumePoint point)
{
  VolumePoint nearest = mesh.vertices.at(0);
  const auto  consider = [&](VolumePoint other) {
    nearest = Dot(other - point, other - point) < Dot(nearest - point, nearest - point) ? other : nearest;
  };
  for (const Triangle & face : mesh.faces)
  {
    const VolumePoint normal = mesh.AreaVector(face);
    bool              over = true;
    for (int i = 0; i < 3; ++i)
    {
      const VolumePoint from = mesh.vertices[face[i]];
      const VolumePoint side = mesh.vertices[face[(i + 1) % 3]] - from;
      if (Determinant(side, point - from, normal) <= 0)
      {
        over = false;
        consider(from + std::clamp(Dot(point - from, side) / std::max(1e-300, Dot(side, side)), 0.0, 1.0) * side);
      }
    }
    if (over)
    {
      consider(point - Dot(point - mesh.vertices[face[0]], Unit(normal)) * Unit(normal));
    }
  }
  return nearest;
}
} // namespace cvg
