// SPDX-License-Identifier: Apache-2.0
#ifndef cvgIntensity_h
#define cvgIntensity_h

#include "base/cvgExecution.h"
#include "object/cvgStudyResult.h"

namespace cvg
{
/** Fills each object's intensity, and any uptake, from the pixels that it was assigned. */
void
MeasureIntensity(StudyResult & result, const SeriesView & series, const Execution & execution);
} // namespace cvg

#endif
