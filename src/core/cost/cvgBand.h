// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBand_h
#define cvgBand_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** Coordinates that straighten a convex outline: row t is a ray from the centre, and column j lies j - Inner()
 * pixels beyond the outline along it. A boundary's appearance is learnt and compared in these coordinates. */
class Band
{
public:
  static constexpr int Rays = 96;

  /** The band from \c inner pixels inside the outline to \c outer pixels outside. */
  Band(const GridPolygon & convex, int inner, int outer);

  GridPoint
  Centre() const
  {
    return m_Centre;
  }
  int
  Inner() const
  {
    return m_Inner;
  }
  int
  Columns() const
  {
    return m_Columns;
  }

  /** The distance from the centre; negative in the columns that lie behind it. */
  double
  Radius(int ray, double column) const
  {
    return m_Radii[ray] + column - m_Inner;
  }

  /** Radius() at every place. */
  Field
  Radii() const;

  /** The continuous column (x) and ray (y) of a point. */
  GridPoint
  Locate(GridPoint point) const;

  /** Each ray's value, interpolated between those of the vertices of a star-shaped polygon. */
  std::vector<double>
  AlongRays(const GridPolygon & polygon, const std::vector<double> & values) const;

  Channels
  Straighten(const Channels & channels) const;

  /** A field of the band on the grid, with \c elsewhere off the band. */
  Field
  Unstraighten(const Field & field, int width, int height, float elsewhere) const;

private:
  GridPoint           m_Centre;
  int                 m_Inner;
  int                 m_Columns;
  std::vector<double> m_Radii;
};
} // namespace cvg

#endif
