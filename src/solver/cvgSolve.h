// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolve_h
#define cvgSolve_h

#include "base/cvgExecution.h"
#include "solver/cvgCostSource.h"
#include "solver/cvgProblem.h"

namespace cvg
{
/** A problem and the array, of its grid's size, that receives its distances. */
struct Job
{
  const Problem *    problem = nullptr;
  const CostSource * cost = nullptr;
  float *            distance = nullptr;

  /** If set, nodes farther than this one need not be solved. */
  std::optional<Node> target;
};

/** Solves each job with the quickest solver that suits it, on the execution's device. */
void
Solve(const std::vector<Job> & jobs, const Execution & execution = {});
} // namespace cvg

#endif
