// SPDX-License-Identifier: Apache-2.0
#ifndef cvgExpectedShape_h
#define cvgExpectedShape_h

#include "cost/cvgSmoothShape.h"
#include "proposal/cvgMarks.h"

#include <algorithm>

namespace cvg
{
/** How far a click misses the outline, as a fraction of the radius, unless the user's tolerance says more. */
constexpr double UsualClickNoise = 0.016;

inline double
ClickNoise(double tolerance, double radius)
{
  return std::max(UsualClickNoise, tolerance / radius / 2);
}

/** The smooth shape through the boundary points, of which there must be at least one. */
SmoothShape
ShapeThroughClicks(const Marks<PlaneSpace> & marks, double tolerance = 0);

/** The smooth shape whose longest diameter, most likely, is the marks'. It lies between the usual
 * ellipse on that and a \c rough outline from the image, if that is not empty. */
SmoothShape
ShapeOnDiameter(const Marks<PlaneSpace> & marks, const PlanePolygon & rough, double tolerance);

/** The smooth shape that nearly touches the four sides of the marks' box. */
SmoothShape
ShapeInBox(const Marks<PlaneSpace> & marks);

/** A shape near a convex outline found elsewhere, moved to agree with the marks. \c looseness is the expected
 * departure from that outline as a fraction of the radius. */
SmoothShape
ShapeNear(const PlanePolygon & outline, double looseness, const Marks<PlaneSpace> & marks);

/** The smooth shape that follows the landmarks and the supported points of a contour, and completes the rest. */
SmoothShape
CompletedShape(const PlanePolygon &        points,
               const std::vector<double> & support,
               const PlanePolygon &        landmarks,
               double                      tolerance);
} // namespace cvg

#endif
