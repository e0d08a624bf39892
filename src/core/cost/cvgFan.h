// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFan_h
#define cvgFan_h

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

/** Rays from a centre in all directions of a plane or of a volume, each with its neighbours. */
class Fan
{
public:
  /** At equal angles in the x-y plane, from the x axis on. */
  static const Fan &
  Flat();

  int
  Size() const
  {
    return static_cast<int>(m_Directions.size());
  }

  BallPoint
  operator[](int ray) const
  {
    return m_Directions[ray];
  }

  /** Averages each ray's row, or value, with those of the neighbouring rays, so many times. */
  Field
  Smooth(Field rows, int passes) const;
  std::vector<double>
  Smooth(const std::vector<double> & values, int passes) const;

protected:
  Fan() = default;

  std::vector<BallPoint>        m_Directions;
  std::vector<std::vector<int>> m_Neighbours;
};
} // namespace cvg

#endif
