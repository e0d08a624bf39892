// SPDX-License-Identifier: Apache-2.0
#ifndef cvgUptake_h
#define cvgUptake_h

#include "object/cvgStudyResult.h"

namespace cvg
{
/** Fills an object's uptake from its runs in one frame, if the series is a volume in SUV or the options say so. */
void
MeasureUptake(ObjectResult &                object,
              const std::vector<LabelRun> & runs,
              const SeriesView &            series,
              const Options &               options);
} // namespace cvg

#endif
