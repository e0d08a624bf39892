// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRays_h
#define cvgRays_h

#include "cost/cvgFan.h"

namespace cvg
{
/** The directions in which a solid's surface is sought: the vertices of a finely divided octahedron, which flips and
 * swaps of the axes map onto themselves. */
class Rays : public Fan
{
public:
  static constexpr int Divisions = 16;
  static constexpr int Count = 4 * Divisions * Divisions + 2;

  static const Rays &
  All();

  /** The two ends of each edge of the triangulation, then the corners to either side of it. */
  const std::vector<std::array<int, 4>> &
  Hinges() const
  {
    return m_Hinges;
  }

  /** The triangles, counter-clockwise as seen from outside. */
  std::vector<Triangle>
  Faces() const;

  /** In terms of the corners of the triangle that it passes through. */
  RayBlend
  Locate(BallPoint vector) const;

  /** In terms of any three rays. */
  RayBlend
  Decompose(BallPoint vector, const Triangle & rays) const;

private:
  Rays();

  /** From a face of the first octant to the one that a vector there passes through, and the vector in its corners. */
  std::pair<int, std::array<double, 3>>
  Walk(BallPoint positive, int face) const;

  std::vector<Triangle>           m_Faces;
  std::vector<std::array<int, 4>> m_Hinges;

  /** Of the first octant, which the others mirror: FacesBeyond(), the rows of each face's inverse matrix, and a face
   * for each cell of directions. */
  std::vector<int>                      m_Beyond;
  std::vector<std::array<BallPoint, 3>> m_Duals;
  std::vector<int>                      m_Starts;
};
} // namespace cvg

#endif
