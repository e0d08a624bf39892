// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRegionEvidence_h
#define cvgRegionEvidence_h

#include "cost/cvgBand.h"

namespace cvg
{
/** For each place of a straightened image, how much would be put on the wrong side if the boundary crossed that ray
 * there, from 0 towards 1. It is the region term integrated along the ray, with a colour model for each sector.
 *
 * \c doubt: for each ray, the uncertainty of the band's outline in pixels. Colours within it teach little. */
Field
RegionMisfit(const Channels & straight, const Band & band, const std::vector<double> & doubt);

/** The weight of ProbabilityMisfit(). Where another tool is sure, it outweighs the image. */
constexpr float ProbabilityWeight = 12;

/** For each place on rows that run outward, how much of another tool's probability would lie on the wrong side if the
 * boundary crossed there. It runs from 0 towards 1, and is one half for \c half columns that are surely wrong. */
Field
ProbabilityMisfit(Field probabilities, float half);
} // namespace cvg

#endif
