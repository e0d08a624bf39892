// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPropagation_h
#define cvgPropagation_h

#include "cvgWorker.h"

namespace cvg::viewer
{
// How edits set the axis and the slices along which a draft's objects are followed.

/** Readies a draft for a point in a plane: the first point sets a named axis, and any point widens a range of slices.
 */
void
AdmitPlane(Draft & draft, const Plane & plane, const SeriesView & series);

/** Names the axis if the points alone would suggest another than the user meant, as those in one row of two slices do.
 */
void
KeepAxis(Draft & draft, const Draft & before, const Focus & focus, const SeriesView & series);

enum class SliceLimit : std::uint8_t
{
  Clicked, ///< keep to the slices with points
  First,   ///< start at the plane
  Last     ///< end at the plane
};

/** Sets the draft's range of slices. Returns false if its contours lie across another axis than the plane's. */
bool
LimitSlices(Draft &             draft,
            SliceLimit          limit,
            const Plane &       plane,
            const StudyResult & result,
            const SeriesView &  series);
} // namespace cvg::viewer

#endif
