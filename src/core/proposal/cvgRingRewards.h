// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRingRewards_h
#define cvgRingRewards_h

#include "proposal/cvgRings.h"

namespace cvg
{
/** The frame of the PolarView: centred on the marks, and stretched if they suggest a long object. */
Ellipse
FrameFor(const Marks<PlaneSpace> & marks, double pixel);

/** Rewards for CandidateRings() that draw rings to where strokes or a diameter suggest the outline.
 *
 * \c insideness: how much each place looks like the inside strokes, from -1 to 1; empty without strokes of both kinds.
 */
std::vector<Field>
RewardsOfGestures(const PolarView &         view,
                  const std::vector<Span> & allowed,
                  const Field &             insideness,
                  const PlanePolygon &      diameter);
} // namespace cvg

#endif
