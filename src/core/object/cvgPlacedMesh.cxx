// SPDX-License-Identifier: Apache-2.0
#include "object/cvgPlacedMesh.h"

namespace cvg
{
namespace
{
VolumePoint
VectorOf(const std::array<double, 3> & values)
{
  return { values[0], values[1], values[2] };
}

/** The axes in an orthonormal frame whose first axes span the same line and plane. */
std::array<VolumePoint, 3>
Triangular(const std::array<std::array<double, 3>, 3> & axes)
{
  const auto   axis = [&](int i) { return VectorOf(axes[i]); };
  const double xy = Dot(axis(0), axis(1));
  const double xz = Dot(axis(0), axis(2));
  const double yy = std::sqrt(1 - xy * xy);
  const double yz = (Dot(axis(1), axis(2)) - xy * xz) / yy;

  // Headers round their cosines.
  constexpr double rounding = 1e-3;
  if (!(std::max({ std::abs(xy), std::abs(xz), std::abs(yz) }) > rounding && xz * xz + yz * yz < 1))
  {
    return { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  }
  return { { { 1, 0, 0 }, { xy, yy, 0 }, { xz, yz, std::sqrt(1 - xz * xz - yz * yz) } } };
}
} // namespace

std::array<double, 3>
Placement::Uprightness() const
{
  const auto [x, y, z] = Triangular(axes);
  return { x.x, y.y, z.z };
}

Affine
Placement::ToPhysical() const
{
  const auto upright = Uprightness();
  return { { VectorOf(axes[0]), 1 / upright[1] * VectorOf(axes[1]), 1 / upright[2] * VectorOf(axes[2]) },
           VectorOf(origin) };
}

void
Placement::Apply(SeriesView & series) const
{
  const auto [x, y, z] = Triangular(axes);
  series.axialAxis = AxialAxis();
  series.spacing[1] *= y.y;
  series.spacing[2] *= z.z;
  series.shear = { y.x / y.y, z.x / z.z, z.y / z.z };
}

int
Placement::AxialAxis() const
{
  int best = 2;
  for (const int axis : { 1, 0 })
  {
    best = std::abs(axes[axis][2]) > std::abs(axes[best][2]) ? axis : best;
  }
  return best;
}

void
PlacedMesh::Add(const ObjectResult & object, int frame, const Placement & placement)
{
  if (frame < 0 || frame >= static_cast<int>(object.surfaces.size()))
  {
    return;
  }
  const Surface &    surface = object.surfaces[frame];
  const TriangleMesh placed = placement.ToPhysical()(surface.mesh);
  const auto         first = static_cast<int>(vertices.size());
  for (const VolumePoint & p : placed.vertices)
  {
    vertices.push_back({ p.x, p.y, p.z });
  }
  for (const Triangle & face : placed.faces)
  {
    faces.push_back({ first + face[0], first + face[1], first + face[2] });
  }
  confidence.insert(confidence.end(), surface.confidence.begin(), surface.confidence.end());
  labels.resize(faces.size(), object.label);
}

PlacedMesh
PlacedMesh::Of(const StudyResult & result, const Placement & placement)
{
  PlacedMesh mesh;
  for (const ObjectResult & object : result.objects)
  {
    mesh.Add(object, result.MeshFrame(), placement);
  }
  return mesh;
}
} // namespace cvg
