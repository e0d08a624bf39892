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

std::vector<int>
FacesBeyond(const std::vector<Triangle> & faces)
{
  const auto sides = static_cast<int>(3 * faces.size());
  const auto from = [&](int side) { return faces[side / 3][side % 3]; };
  const auto to = [&](int side) { return faces[side / 3][(side + 1) % 3]; };
  int        vertices = 0;
  for (const Triangle & face : faces)
  {
    vertices = std::max({ vertices, face[0] + 1, face[1] + 1, face[2] + 1 });
  }

  // Each vertex lists the sides that lead from it to a higher one. The others look there for their twins.
  std::vector<int> last(vertices, -1);
  std::vector<int> earlier(sides);
  std::vector<int> beyond(sides, -1);
  for (int side = 0; side < sides; ++side)
  {
    if (from(side) < to(side))
    {
      earlier[side] = last[from(side)];
      last[from(side)] = side;
    }
  }
  for (int side = 0; side < sides; ++side)
  {
    for (int twin = from(side) > to(side) ? last[to(side)] : -1; twin >= 0; twin = earlier[twin])
    {
      if (to(twin) == from(side))
      {
        beyond[side] = twin / 3;
        beyond[twin] = side / 3;
        break;
      }
    }
  }
  return beyond;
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
