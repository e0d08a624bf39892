// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMesh_h
#define cvgMesh_h

#include "geometry/cvgPoint3.h"

#include <array>

namespace cvg
{
using Triangle = std::array<int, 3>;

/** A closed surface. Its triangles run counter-clockwise as seen from outside. */
struct TriangleMesh
{
  VolumePoints          vertices;
  std::vector<Triangle> faces;

  /** Outward, and as long as the face's area. */
  VolumePoint
  AreaVector(const Triangle & face) const
  {
    return 0.5 * Cross(vertices[face[1]] - vertices[face[0]], vertices[face[2]] - vertices[face[0]]);
  }
};

double
Volume(const TriangleMesh & mesh);

double
SurfaceArea(const TriangleMesh & mesh);

/** The greatest projection of a point on \c direction. */
double
ReachAlong(const VolumePoints & points, VolumePoint direction);

/** For side i of face f, which starts at corner i, element 3 f + i is the face that has it the other way round, or -1.
 */
std::vector<int>
FacesBeyond(const std::vector<Triangle> & faces);

/** The mean of the points. */
VolumePoint
Mean(const VolumePoints & points);

/** The point of the surface that is nearest to \c point. */
VolumePoint
NearestPoint(const TriangleMesh & mesh, VolumePoint point);
} // namespace cvg

#endif
