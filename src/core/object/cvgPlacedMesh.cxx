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
} // namespace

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
  const Surface &  surface = object.surfaces[frame];
  const std::array axes{ VectorOf(placement.axes[0]), VectorOf(placement.axes[1]), VectorOf(placement.axes[2]) };
  const bool       mirrored = Determinant(axes[0], axes[1], axes[2]) < 0;
  const auto       first = static_cast<int>(vertices.size());
  for (const VolumePoint & p : surface.mesh.vertices)
  {
    const VolumePoint placed = VectorOf(placement.origin) + p.x * axes[0] + p.y * axes[1] + p.z * axes[2];
    vertices.push_back({ placed.x, placed.y, placed.z });
  }
  for (const Triangle & face : surface.mesh.faces)
  {
    faces.push_back({ first + face[0], first + face[mirrored ? 2 : 1], first + face[mirrored ? 1 : 2] });
  }
  confidence.insert(confidence.end(), surface.confidence.begin(), surface.confidence.end());
  labels.resize(faces.size(), object.label);
}

PlacedMesh
PlacedMesh::Of(const StudyResult & result, int frame, const Placement & placement)
{
  PlacedMesh mesh;
  for (const ObjectResult & object : result.objects)
  {
    mesh.Add(object, frame, placement);
  }
  return mesh;
}
} // namespace cvg
