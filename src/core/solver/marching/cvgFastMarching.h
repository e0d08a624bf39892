// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFastMarching_h
#define cvgFastMarching_h

#include "base/cvgExecution.h"
#include "solver/cvgCostSource.h"
#include "solver/cvgProblem.h"

namespace cvg
{
/** Solves any problem by accepting nodes in the order of their distance, as the paper does.
 *
 * Writes every node of \c distance; unreached ones are +inf. If \c stopAt is given, so are the nodes farther than it.
 */
void
FastMarching(const Problem &             problem,
             const CostSource &          cost,
             float *                     distance,
             const Execution &           execution = {},
             const std::optional<Node> & stopAt = {});
} // namespace cvg

#endif
