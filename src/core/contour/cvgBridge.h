// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBridge_h
#define cvgBridge_h

#include "geometry/cvgPoint.h"

namespace cvg
{
/** A contour whose hidden stretch was replaced. */
struct Bridged
{
  PlanePolygon contour;

  /** The new vertices from the first gap in the support to the last. There are none if nothing was hidden. */
  PlanePolygon bridge;
};

/** Where something covers part of a smooth object, a geodesic cuts across and clings to the cover's own edges. If the
 * rest of a contour lies closely on an ellipse, and one stretch with little support strays from that, the stretch
 * takes the ellipse's course.
 *
 * \c points: at equal steps along the contour, with the image's \c confidence for each. */
Bridged
BridgeHidden(const PlanePolygon & points, const std::vector<double> & confidence, const PlanePolygon & landmarks);
} // namespace cvg

#endif
