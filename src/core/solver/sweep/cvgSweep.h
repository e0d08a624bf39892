// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSweep_h
#define cvgSweep_h

#include "base/cvgExecution.h"
#include "solver/cvgCostSource.h"
#include "solver/cvgDistances.h"
#include "solver/cvgProblem.h"

namespace cvg
{
/** Whether the problem's dependencies have no cycle, so that Sweep() solves it. */
inline bool
CanBeSwept(const Problem & problem)
{
  return problem.HasAngularWall() && problem.stencil->CanBeSwept();
}

/** Solves the problem in one ordered pass: layer by layer from the seed's, row by row within a layer, and a vector
 * of nodes at a time. Writes every node of \c distance; unreached ones are +inf. \c written is as in Job. */
void
Sweep(const Problem &            problem,
      const CostSource &         cost,
      float *                    distance,
      const Execution &          execution = {},
      std::vector<StoredLayer> * written = nullptr);
} // namespace cvg

#endif
