// SPDX-License-Identifier: Apache-2.0
#ifndef cvgExpectedShape_h
#define cvgExpectedShape_h

#include "cost/cvgSmoothShape.h"
#include "proposal/cvgAnnotations.h"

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
ShapeThroughClicks(const Annotations<PlaneSpace> & annotations, double tolerance = 0);

/** The smooth shape whose longest diameter, most likely, is the annotations'. It lies between the usual
 * ellipse on that and a \c rough outline from the image, if that is not empty. */
SmoothShape
ShapeOnDiameter(const Annotations<PlaneSpace> & annotations, const PlanePolygon & rough, double tolerance);

/** The smooth shape that nearly touches the four sides of the annotations' box. */
SmoothShape
ShapeInBox(const Annotations<PlaneSpace> & annotations);

/** A shape near a convex outline found elsewhere, moved to agree with the annotations. \c looseness is the expected
 * departure from that outline as a fraction of the radius. */
SmoothShape
ShapeNear(const PlanePolygon & outline, double looseness, const Annotations<PlaneSpace> & annotations);

/** The smooth shape that follows the landmarks and the supported points of a contour, and completes the rest. */
SmoothShape
CompletedShape(const PlanePolygon &        points,
               const std::vector<double> & support,
               const PlanePolygon &        landmarks,
               double                      tolerance);
} // namespace cvg

#endif
