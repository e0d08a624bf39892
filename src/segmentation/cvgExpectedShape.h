// SPDX-License-Identifier: Apache-2.0
#ifndef cvgExpectedShape_h
#define cvgExpectedShape_h

#include "cost/cvgSmoothShape.h"
#include "segmentation/cvgAnnotations.h"

namespace cvg
{
/** The smooth shape through the boundary points, of which there must be at least one. */
SmoothShape
ShapeThroughClicks(const Annotations<PlaneSpace> & annotations);

/** A shape near a convex outline found elsewhere, moved to agree with the annotations. \c looseness is the expected
 * departure from that outline as a fraction of the radius. */
SmoothShape
ShapeNear(const PlanePolygon & outline, double looseness, const Annotations<PlaneSpace> & annotations);

/** The smooth shape that follows the landmarks and the supported points of a contour, and completes the rest. */
SmoothShape
CompletedShape(const PlanePolygon & points, const std::vector<double> & support, const PlanePolygon & landmarks);
} // namespace cvg

#endif
