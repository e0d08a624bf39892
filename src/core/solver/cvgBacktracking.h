// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBacktracking_h
#define cvgBacktracking_h

#include "solver/cvgDistances.h"
#include "solver/cvgProblem.h"

namespace cvg
{
/** A continuous position on the lifted grid. \c k runs on past a full turn instead of wrapping. */
struct LiftedPoint
{
  double x = 0;
  double y = 0;
  double k = 0;
};

/** The geodesic from the seed to \c tip, by descent along the interpolated geodesic flow.
 *
 * It always ends and never crosses a wall. Throws NoContourError if the front did not reach \c tip. */
std::vector<LiftedPoint>
Backtrack(const Problem & problem, const Distances & distance, const Node & tip);

inline std::vector<LiftedPoint>
Backtrack(const Problem & problem, const float * distance, const Node & tip)
{
  return Backtrack(problem, Distances{ distance }, tip);
}

/** The same for a path that is not closed, and so not made convex by its hull. The flow passes the seed by a part of a
 * pixel, which would leave a kink; under a convex model the path leaves the seed along its own tangent instead. */
std::vector<LiftedPoint>
BacktrackOpen(const Problem & problem, const Distances & distance, const Node & tip);
} // namespace cvg

#endif
