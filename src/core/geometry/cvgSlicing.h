// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSlicing_h
#define cvgSlicing_h

#include "geometry/cvgMesh.h"

namespace cvg
{
/** One piece of the cut through a closed surface. */
struct CutPiece
{
  /** Counter-clockwise. It reaches each hole by a straight seam, goes round it, and comes back. */
  PlanePolygon outline;

  /** The length of the seams, there and back. */
  double seams = 0;
};

/** Where a plane cuts any closed surface that does not cross itself, the largest piece first. */
std::vector<CutPiece>
PiecesOf(const TriangleMesh & mesh, const AxisPlane & plane);
} // namespace cvg

#endif
