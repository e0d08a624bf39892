// SPDX-License-Identifier: Apache-2.0
#ifndef cvgObstacles_h
#define cvgObstacles_h

#include "base/cvgRaster.h"
#include "proposal/cvgMarks.h"
#include "solver/cvgLiftedGrid.h"

namespace cvg
{
/** The least half-width of a landmark's gate, in pixels, through which the solver's steps still pass. */
constexpr double LeastGateHalfWidth = 1.5;

/** The two sides of the cut: a closed contour is a path from the seed round to the tip. */
struct LoopEnds
{
  Node seed;
  Node tip;
};

/** The walls that make a path from seed to tip a loop that honours the marks. */
struct Obstacles
{
  Mask walls;

  /** The convex hull of what the loop must go round. */
  GridPolygon enclosed;

  /** The paper's z and p. */
  GridPoint centre;
  GridPoint start;

  /** Walls off everything but a tube round a region's outline. \c halfWidth is in pixels. */
  void
  AddTube(const Mask & region, const Spacing & spacing, double halfWidth);

  /** Adds the cut from the centre through the start, the scribbles' walls and the landmarks' gates. */
  void
  AddMarks(const Marks<GridSpace> & marks, double gateHalfWidth);

  /** The free nodes beside the cut, for a loop that leaves the start along \c tangent or against it, whichever runs
   * counter-clockwise. Empty if walls leave no room. */
  std::optional<LoopEnds>
  Ends(GridPoint tangent, const Spacing & spacing, int orientations) const;
};
} // namespace cvg

#endif
