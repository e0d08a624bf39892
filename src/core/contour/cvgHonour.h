// SPDX-License-Identifier: Apache-2.0
#ifndef cvgHonour_h
#define cvgHonour_h

#include "proposal/cvgAnnotations.h"

namespace cvg
{
/** The convex polygon near \c contour that stays on the image, passes within \c tolerance of each landmark, holds the
 * pixels of the inside points and excludes those of the outside ones.
 *
 * The solver's walls do this to a working pixel; here it becomes exact at the image's resolution. */
PlanePolygon
Honour(PlanePolygon contour, const Annotations<PlaneSpace> & annotations, double tolerance, const ImageView & image);
} // namespace cvg

#endif
