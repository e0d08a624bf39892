// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReshaping_h
#define cvgReshaping_h

#include "contour/cvgSearch.h"

namespace cvg
{
/** Removes the marks that no convex contour can obey, or moves them a little, so that they can be followed as dents
 * afterwards. */
void
SetAsideDents(Marks<IndexSpace> & marks);

/** Changes a search's convex contour where more is known: towards a given mask as far as that is right, and into dents
 * if the options allow them. Otherwise it stays convex. */
PlanePolygon
Reshape(const PlanePolygon & contour, Pyramid & pyramid, const Search & search);

/** The warning for a deep dent in the image that a convex contour spans; empty if there is none. */
std::string
DentWarning(const PlanePolygon & contour, Pyramid & pyramid, const Search & search, const Execution & execution);

/** The warning for the first mark that a contour with dents does not obey; empty if there is none. */
std::string
UnmetMarkWarning(const PlanePolygon & contour, const Search & search, const Pyramid & pyramid);
} // namespace cvg

#endif
