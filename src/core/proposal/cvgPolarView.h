// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPolarView_h
#define cvgPolarView_h

#include "geometry/cvgEllipse.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgPyramid.h"

namespace cvg
{
/** The number of rays in a PolarView. */
constexpr int PolarRays = 72;

/** The image round a point, with one row for each ray and columns at radii that grow by a constant factor. An object
 * round that point looks the same here whatever its size. */
class PolarView
{
public:
  /** The logarithm of the factor between two columns' radii. */
  static constexpr double Step = 0.035;

  /** Radii are measured in the frame where an ellipse, whose radius must be 1, is round. */
  PolarView(Pyramid & pyramid, const Ellipse & frame);

  PlanePoint
  ToRound(PlanePoint point) const
  {
    return m_Frame.Inverse().Stretch(point - m_Frame.centre);
  }
  PlanePoint
  ToPlane(int ray, int column) const
  {
    return m_Frame.centre + Radius(column) * m_Spokes[ray];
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
  Radius(int column) const
  {
    return column >= 0 && column < static_cast<int>(m_Radii.size()) ? m_Radii[column] : Radius(1.0 * column);
  }
  double
  ColumnOf(double radius) const
  {
    return std::log(radius / m_LeastRadius) / Step;
  }

  /** The nearest column and ray to a point that ToRound() gave. */
  std::pair<int, int>
  Locate(PlanePoint round) const
  {
    return { Round(ColumnOf(std::max(Norm(round), Radius(0)))),
             Wrap(Round(Angle(round) * PolarRays / (2 * Pi)), PolarRays) };
  }
  static PlanePoint
  Direction(int ray)
  {
    return EvenDirections<PlaneSpace>(PolarRays)[ray];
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

  /** The same over a quarter of the radius and several rays, against the local scatter. It shows a faint object whose
   * edge is lost in speckle. */
  const Channels &
  BroadSlopes() const
  {
    return m_BroadSlopes;
  }

  /** The length of the outward change of Values(), unscaled. */
  const Field &
  Grain() const
  {
    return m_Grain;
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
  void
  FindBroadSlopes();

  Ellipse             m_Frame;
  PlanePolygon        m_Spokes;
  double              m_LeastRadius;
  std::vector<double> m_Radii;
  std::vector<int>    m_Ends;
  Channels            m_Values;
  Channels            m_Slopes;
  Channels            m_BroadSlopes;
  Field               m_Grain;
  Field               m_Edges;
};
} // namespace cvg

#endif
