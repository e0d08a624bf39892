// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRefinement_h
#define cvgRefinement_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** Moves a counter-clockwise contour onto the sharp edges within \c range of it, to a fraction of a pixel. Where the
 * image shows no clean step, the contour is only smoothed. The result is evenly sampled and nearly convex. */
PlanePolygon
Refine(const PlanePolygon & contour, Pyramid & pyramid, double range);

/** Bends a contour smoothly towards the landmarks. What they miss it by in common is taken as the user's idea of where
 * the boundary lies on its edge, and is applied all round; what each misses it by alone may be a slip of the hand.
 *
 * \c doubt: how many times less exact than usual the landmarks are. */
PlanePolygon
DrawTowards(const PlanePolygon & contour, const PlanePolygon & landmarks, double doubt);

/** Stretches a contour along each axis, so that its extremes come nearer to where a box expects them: the more, the
 * less \c confidence the image gives them. */
PlanePolygon
DrawTowardsBox(PlanePolygon contour, const std::vector<double> & confidence, const PlanePolygon & box);
} // namespace cvg

#endif
