// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAdaptiveCost_h
#define cvgAdaptiveCost_h

#include "base/cvgExecution.h"
#include "cost/cvgBand.h"
#include "cost/cvgLiftedCost.h"
#include "options/cvgOptions.h"

namespace cvg
{
/** A SmoothShape on the grid. */
struct ExpectedOutline
{
  GridPolygon         outline;
  std::vector<double> spread;
};

/** What the adaptive cost learns from. */
struct Guidance
{
  GridPolygon landmarks;

  /** The shape that the marks alone suggest. */
  ExpectedOutline expected;

  /** The smooth shape that completes the well-supported parts of the previous contour. Empty for the first one. */
  ExpectedOutline completed;

  const Options & options;

  /** Another tool's probabilities on the grid, if it is not empty. */
  Field probability{};
};

/** The edge term, which depends on the image alone. The channels must be standardised. */
LiftedCost
AdaptiveEdges(const Channels & channels, int orientations);

/** The level and the edges' weight of a cost that adds to AdaptiveEdges() what the marks and the band's outline
 * teach about this boundary, and that falls with the distance from the centre so that no size of loop is favoured. It
 * is +inf off the band. */
LiftedCost
AdaptiveCost(const Channels & channels, const Band & band, const Guidance & guidance, const Execution & execution);
} // namespace cvg

#endif
