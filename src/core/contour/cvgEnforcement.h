// SPDX-License-Identifier: Apache-2.0
#ifndef cvgEnforcement_h
#define cvgEnforcement_h

#include "proposal/cvgMarks.h"

namespace cvg
{
/** The convex polygon near \c contour that stays on the image, passes within \c tolerance of each landmark, holds the
 * pixels of the inside points and excludes those of the outside ones.
 *
 * The solver's walls do this to a working pixel; here it becomes exact at the image's resolution. */
PlanePolygon
Enforce(PlanePolygon contour, const Marks<PlaneSpace> & marks, double tolerance, const ImageView & image);

/** Cuts off those pixels of outside strokes that a convex contour holds, with lines that run along the strokes. */
PlanePolygon
CutAlongStrokes(PlanePolygon contour, PlanePolygon strokes, const Marks<PlaneSpace> & marks, const Spacing & spacing);
} // namespace cvg

#endif
