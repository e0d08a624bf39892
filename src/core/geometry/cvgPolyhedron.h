// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPolyhedron_h
#define cvgPolyhedron_h

#include "geometry/cvgMesh.h"

namespace cvg
{
/** Exactly convex; for that it may miss a point by a hundred-thousandth of its size. Empty if the points lie in a
 * plane. */
TriangleMesh
ConvexHull(const VolumePoints & points);

/** The same, but the mesh keeps all the points, in their order, also those that no face uses. */
TriangleMesh
HullAmong(const VolumePoints & points);

/** For each vertex, whether a face uses it. */
std::vector<bool>
UsedVertices(const TriangleMesh & mesh);

/** The part of a convex mesh where Dot(point, normal) <= limit. */
TriangleMesh
Clip(const TriangleMesh & convex, VolumePoint normal, double limit);

/** Where a plane cuts a convex mesh. Fewer than three vertices mean that it does not. */
PlanePolygon
SectionOf(const TriangleMesh & convex, const AxisPlane & plane);

/** The distance to the surface of a convex mesh, negative inside. */
double
SignedDistance(const TriangleMesh & convex, VolumePoint point);
} // namespace cvg

#endif
