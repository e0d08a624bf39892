// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStrokes_h
#define cvgStrokes_h

#include "proposal/cvgMarks.h"

namespace cvg
{
/** Drops the fewest pixels of the strokes so that a convex contour can hold the inside ones and exclude the outside
 * ones, with a warning if it drops any. Clicked points are never dropped. */
void
ReconcileStrokes(Marks<PlaneSpace> & marks, const Spacing & spacing, bool convex, Warnings & warnings);
} // namespace cvg

#endif
