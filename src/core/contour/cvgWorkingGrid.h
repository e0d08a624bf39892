// SPDX-License-Identifier: Apache-2.0
#ifndef cvgWorkingGrid_h
#define cvgWorkingGrid_h

#include "geometry/cvgEllipse.h"
#include "image/cvgPyramid.h"

namespace cvg
{
/** The grid that the solver runs on, and the one place where its coordinates are converted.
 *
 * The map to the plane is affine, so it keeps a contour convex. */
class WorkingGrid
{
public:
  WorkingGrid() = default;

  /** The image's own pixels. */
  explicit WorkingGrid(const ImageView & image);

  /** A grid on which an ellipse is a circle of \c radius pixels, and that reaches \c margin pixels beyond \c cover. */
  WorkingGrid(const Ellipse & ellipse, double radius, const PlanePolygon & cover, double margin);

  int
  Width() const
  {
    return m_Width;
  }
  int
  Height() const
  {
    return m_Height;
  }

  /** The pixel size that the solver should assume: the image's on its own pixels, else 1. */
  const Spacing &
  SolverSpacing() const
  {
    return m_Spacing;
  }

  /** The side, in the plane, of a square with a pixel's area. */
  double
  PixelSize() const
  {
    return std::sqrt(Cross(m_AxisX, m_AxisY));
  }

  PlanePoint
  ToPlane(GridPoint p) const
  {
    return m_Origin + p.x * m_AxisX + p.y * m_AxisY;
  }
  GridPoint
  ToGrid(PlanePoint p) const
  {
    return (1 / Cross(m_AxisX, m_AxisY)) * GridPoint{ Cross(p - m_Origin, m_AxisY), Cross(m_AxisX, p - m_Origin) };
  }
  PlanePolygon
  ToPlane(const GridPolygon & points) const
  {
    return Map(points, [this](GridPoint p) { return ToPlane(p); });
  }
  GridPolygon
  ToGrid(const PlanePolygon & points) const
  {
    return Map(points, [this](PlanePoint p) { return ToGrid(p); });
  }

  /** The image on this grid, each pixel the mean over its area. */
  Channels
  Resample(Pyramid & pyramid, const Execution & execution = {}) const;

  /** Non-zero where a pixel lies too far beyond the image for a contour to need it. */
  Mask
  BeyondImage(const ImageView & image) const;

  /** Calls visit() with all that describes the grid, so that it can be stored. */
  template <typename TVisitor>
  void
  Visit(TVisitor & visit)
  {
    visit(m_Width, m_Height, m_Spacing, m_Origin, m_AxisX, m_AxisY);
  }

private:
  int        m_Width = 0;
  int        m_Height = 0;
  Spacing    m_Spacing;
  PlanePoint m_Origin;
  PlanePoint m_AxisX;
  PlanePoint m_AxisY;
};
} // namespace cvg

#endif
