// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReview_h
#define cvgReview_h

#include "object/cvgStudyResult.h"

namespace cvg
{
/** Finishes an object: RECIST's axes, the next click, and doubt for what the image cannot show, because it ends, is
 * padded, is coarse, lacks slices or is sheared.
 *
 * \c endsAreKnown: whether it is meant to stop at the first and the last of its slices. */
void
Review(ObjectResult & result, const SeriesView & series, bool endsAreKnown = false);
} // namespace cvg

#endif
