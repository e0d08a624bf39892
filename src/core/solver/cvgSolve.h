// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolve_h
#define cvgSolve_h

#include "base/cvgExecution.h"
#include "solver/cvgJob.h"

namespace cvg
{
/** Solves each job with the quickest solver that suits it, on the execution's device. */
void
Solve(const std::vector<Job> & jobs, const Execution & execution = {});
} // namespace cvg

#endif
