// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRays_h
#define cvgRays_h

#include "base/cvgRaster.h"
#include "geometry/cvgMesh.h"

namespace cvg
{
/** A vector as a sum of three rays' directions, none of them reversed. */
struct RayBlend
{
  Triangle              rays{};
  std::array<double, 3> amounts{};
};

/** The directions in which a solid's surface is sought: the vertices of a finely divided octahedron, which flips and
 * swaps of the axes map onto themselves. */
class Rays
{
public:
  static constexpr int Divisions = 16;
  static constexpr int Count = 4 * Divisions * Divisions + 2;

  static const Rays &
  All();

  BallPoint
  operator[](int ray) const
  {
    return m_Directions[ray];
  }

  /** The two ends of each edge of the triangulation, then the corners to either side of it. */
  const std::vector<std::array<int, 4>> &
  Hinges() const
  {
    return m_Hinges;
  }

  /** In terms of the corners of the triangle that it passes through. */
  RayBlend
  Locate(BallPoint vector) const;

  /** In terms of any three rays. */
  RayBlend
  Decompose(BallPoint vector, const Triangle & rays) const;

  /** Averages each row of a field with those of the neighbouring rays, so many times. */
  Field
  Smooth(Field rows, int passes) const;

private:
  Rays();

  std::vector<BallPoint>          m_Directions;
  std::vector<Triangle>           m_Faces;
  std::vector<std::array<int, 4>> m_Hinges;
  std::vector<std::vector<int>>   m_Neighbours;
};
} // namespace cvg

#endif
