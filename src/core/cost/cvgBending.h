// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBending_h
#define cvgBending_h

#include "base/cvgExecution.h"
#include "cost/cvgAppearanceWeights.h"
#include "cost/cvgPins.h"

#include <optional>

namespace cvg
{
/** A known boundary and the image round it, along the rays of a fan. */
struct FanView
{
  const Fan & fan;

  /** Standardised. Each row is a ray, which meets the known boundary at the SurfaceColumn. */
  Channels samples;

  /** What a boundary costs at each sample, by its Appearance and any probabilities. */
  Field cost;

  /** For each ray, how clearly the image shows the known boundary, from 0 to 1. */
  std::vector<double> confidence;

  /** The rays of the contour that the boundary was learnt from, and whether that contour may be left freely. */
  std::vector<int> taught;
  bool             isTaughtFirmly = false;
};

/** How far from the centre a view must reach to show the boundary points, as a multiple of the known boundary. */
double
ReachFor(const std::vector<Pin> & pins);

/** Bends a boundary to pass the pins, and to follow a clear edge near it.
 *
 * Each pin moves its surroundings, the less the farther they are. The image then decides, most freely where a pin has
 * shown the boundary to be wrong. \c freedom, from 0 to 1, says how far it may move the rest. */
Scales
Bend(const FanView & view, const std::vector<Pin> & pins, double freedom);

/** Whether to bend a boundary with dents once more, since a view blurs an edge that lay far from its boundary. */
bool
IsWorthAnotherPass(const Scales & scales);

/** The ray of the deepest dent that Bend() found in a convex boundary, if it found one that matters. */
std::optional<int>
DeepDent(const Scales & free);
} // namespace cvg

#endif
