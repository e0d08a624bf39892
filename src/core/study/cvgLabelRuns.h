// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLabelRuns_h
#define cvgLabelRuns_h

#include "object/cvgStudyResult.h"

namespace cvg
{
/** Fills in the result's runs from its contours, and warns of an object that loses much to others. */
void
AssignPixels(StudyResult & result, const SeriesView & series);
} // namespace cvg

#endif
