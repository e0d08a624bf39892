// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSideVotes_h
#define cvgSideVotes_h

#include "solid/cvgRaySamples.h"
#include "solid/cvgSolidWeights.h"

namespace cvg
{
/** Adds to each place on each ray the cost of a surface there, judged by which intensities lie to either side of it.
 * Histograms of the two sides of the \c examples, which are profiles across the marked boundary, tell them apart. */
void
AddSideCosts(const Channels & samples, const Channels & examples, const SolidWeights & weights, Field & cost);
} // namespace cvg

#endif
