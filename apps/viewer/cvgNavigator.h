// SPDX-License-Identifier: Apache-2.0
#ifndef cvgNavigator_h
#define cvgNavigator_h

#include "values/cvgGeometry.h"

namespace cvg::viewer
{
/** Pixels of the window, from the lower left corner of the area that shows the slice. */
struct ScreenSpace;
using ScreenPoint = Point<ScreenSpace>;

/** Which plane is shown, where on the screen, and in which greys. */
class Navigator
{
public:
  Navigator(SeriesView series, Geometry geometry, const Plane & plane);

  const SeriesView &
  Series() const
  {
    return m_Series;
  }
  const Plane &
  Shown() const
  {
    return m_Plane;
  }

  /** Moves by whole slices and frames, and stops at the ends. */
  void
  Step(int slices, int frames);

  /** Shows the plane across the next axis that passes through a position. */
  void
  TurnAbout(const Position & position);

  /** Shows the plane across an axis through a position, out to \c reach from it in physical units; whole if that is 0.
   */
  void
  LookAt(int axis, const Position & position, double reach);

  /** Takes another's frame and greys. */
  void
  Match(const Navigator & other);

  void
  Resize(ScreenPoint size)
  {
    m_Size = size;
  }
  ScreenPoint
  Size() const
  {
    return m_Size;
  }

  /** Screen pixels for each image pixel; negative where the index runs left or down. */
  ScreenPoint
  Scale() const;
  ScreenPoint
  ToScreen(IndexPoint point) const;
  IndexPoint
  ToIndex(ScreenPoint point) const;

  /** Whether the image is visible at a point. */
  bool
  Covers(ScreenPoint point) const;

  /** The nearest place on the image, to a tenth of a pixel. */
  IndexPoint
  Pick(ScreenPoint point) const;

  void
  Zoom(double factor, ScreenPoint fixed);
  void
  Pan(ScreenPoint by);

  /** Right widens the window, and up raises the level. */
  void
  AdjustContrast(ScreenPoint by);
  double
  ContrastWindow() const
  {
    return m_Window;
  }
  double
  ContrastLevel() const
  {
    return m_Level;
  }

  /** Fits the plane to the screen, and the greys to the plane. */
  void
  Reset();

private:
  IndexPoint
  LastPixel() const;
  void
  Fit();

  SeriesView m_Series;
  Geometry   m_Geometry;
  Plane      m_Plane;

  ScreenPoint m_Size{ 1, 1 };
  IndexPoint  m_Centre;
  double      m_Zoom = 1;
  double      m_Window = 1;
  double      m_Level = 0;
};
} // namespace cvg::viewer

#endif
