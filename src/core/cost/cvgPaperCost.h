// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPaperCost_h
#define cvgPaperCost_h

#include "cost/cvgLiftedCost.h"
#include "options/cvgOptions.h"

namespace cvg
{
/** The paper's velocity for the first contour, from edges alone. The channels must be standardised. */
LiftedCost
EdgeVelocity(const Channels & channels, const Spacing & spacing, const Options & options);

/** The paper's velocity for later contours: the edge velocity with the region term added, and +inf off the tube round
 * the region's outline. */
LiftedCost
RegionVelocity(LiftedCost       edgeVelocity,
               const Channels & channels,
               const Spacing &  spacing,
               const Mask &     region,
               const Options &  options);
} // namespace cvg

#endif
