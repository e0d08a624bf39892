// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDrawing_h
#define cvgDrawing_h

#include "cvgNavigator.h"
#include "cvgSession.h"

#include "results/cvgColours.h"

namespace cvg::viewer
{
/** What lies over the slice: contours, points and paint. */
struct Drawing
{
  /** \param label The object to emphasise. */
  Drawing(const Session & session, const Navigator & navigator, int label);

  /** Adds ticks at the edges of the view, where a plane at right angles to it passes. */
  void
  MarkPlane(const Navigator & navigator, const Plane & other);

  struct Shape
  {
    /** Convex. */
    std::vector<ScreenPoint> corners;
    Rgb                      colour;
  };

  /** From back to front. */
  std::vector<Shape> shapes;

  /** Where to write each label, if there are several objects. */
  std::vector<std::pair<int, ScreenPoint>> labels;
};
} // namespace cvg::viewer

#endif
