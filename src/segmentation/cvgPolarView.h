// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPolarView_h
#define cvgPolarView_h

#include "features/cvgPyramid.h"

namespace cvg
{
/** The image round a point, with one row for each ray and columns at radii that grow by a constant factor. An object
 * round that point looks the same here whatever its size. */
class PolarView
{
public:
  static constexpr int Rays = 72;

  /** The logarithm of the factor between two columns' radii. */
  static constexpr double Step = 0.035;

  PolarView(Pyramid & pyramid, PlanePoint centre);

  PlanePoint
  Centre() const
  {
    return m_Centre;
  }
  int
  Columns() const
  {
    return m_Values[0].Width();
  }
  double
  Radius(double column) const
  {
    return m_LeastRadius * std::exp(Step * column);
  }
  double
  ColumnOf(double radius) const
  {
    return std::log(radius / m_LeastRadius) / Step;
  }
  static PlanePoint
  Direction(int ray)
  {
    return PlanePoint::Direction(2 * Pi * ray / Rays);
  }

  /** The first column of a ray that lies beyond the image. */
  int
  End(int ray) const
  {
    return m_Ends[ray];
  }

  /** The standardised channels. */
  const Channels &
  Values() const
  {
    return m_Values;
  }

  /** Their outward change, scaled so that its length runs from 0 towards 1 and is one half where it is typical of
   * that radius. */
  const Channels &
  Slopes() const
  {
    return m_Slopes;
  }

  /** The length of Slopes(). */
  const Field &
  Edges() const
  {
    return m_Edges;
  }

private:
  void
  FindEdges();

  PlanePoint       m_Centre;
  double           m_LeastRadius;
  std::vector<int> m_Ends;
  Channels         m_Values;
  Channels         m_Slopes;
  Field            m_Edges;
};
} // namespace cvg

#endif
