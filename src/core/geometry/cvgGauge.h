// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGauge_h
#define cvgGauge_h

#include "geometry/cvgMesh.h"

namespace cvg
{
/** Tells how far a convex mesh must be scaled about a point inside it to reach another point. */
class Gauge
{
public:
  Gauge(const TriangleMesh & convex, VolumePoint centre);

  /** 0 at the centre and 1 on the surface. */
  double
  operator()(VolumePoint point) const;

  /** The face through which the ray from the centre to a point leaves. */
  std::size_t
  FaceTowards(VolumePoint point) const;

private:
  /** A face's normal over its distance; zero if the centre is not behind it. */
  VolumePoint
  Slope(std::size_t face) const;

  VolumePoint m_Centre;

  /** With the centre as its origin. */
  TriangleMesh m_Mesh;

  /** For each side of each face, the face beyond it. Empty unless the mesh is closed round the centre. */
  std::vector<int> m_Beyond;

  /** For each cell of directions, a face that lies in it or near it. */
  std::vector<int> m_Starts;
};
} // namespace cvg

#endif
