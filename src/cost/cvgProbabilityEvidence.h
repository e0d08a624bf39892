// SPDX-License-Identifier: Apache-2.0
#ifndef cvgProbabilityEvidence_h
#define cvgProbabilityEvidence_h

#include "base/cvgRaster.h"

namespace cvg
{
/** For each place on rows that run outward, how much of another tool's probability would lie on the wrong side if the
 * boundary crossed there. It runs from 0 towards 1, and is one half for \c half columns that are surely wrong. */
Field
ProbabilityMisfit(const Field & probabilities, float half);
} // namespace cvg

#endif
