// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgSolve.h"

#include "solver/cuda/cvgCuda.h"
#include "solver/marching/cvgFastMarching.h"
#include "solver/sweep/cvgSweep.h"

#include <stdexcept>

namespace cvg
{
void
Solve(const std::vector<Job> & jobs, const Execution & execution)
{
  if (execution.device == Device::Cuda && !WhyNoCuda().empty())
  {
    throw std::runtime_error("CUDA was asked for, but " + WhyNoCuda() + "; choose the device cpu or auto");
  }
  // Accumulating the curvature needs fast marching's order, which no parallel method has.
  const auto accumulates = [](const Job & job) {
    return job.problem->HasTurnLimit() && !job.problem->HasAngularWall();
  };
  if (execution.device != Device::Cpu && WhyNoCuda().empty() && std::none_of(jobs.begin(), jobs.end(), accumulates))
  {
    SolveWithCuda(jobs, execution);
    return;
  }
  const double share = 1.0 / static_cast<double>(jobs.size());
  double       done = 0;
  for (const Job & job : jobs)
  {
    const Execution part = execution.Part(done, done + share);
    if (CanBeSwept(*job.problem))
    {
      Sweep(*job.problem, *job.cost, job.distance, part);
    }
    else
    {
      FastMarching(*job.problem, *job.cost, job.distance, part, job.target);
    }
    done += share;
  }
}
} // namespace cvg
