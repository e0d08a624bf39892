// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgSolve.h"

#include "solver/cuda/cvgDeviceQueue.h"
#include "solver/marching/cvgFastMarching.h"
#include "solver/sweep/cvgSweep.h"

#include <stdexcept>

namespace cvg
{
void
Solve(const std::vector<Job> & jobs, const Execution & execution)
{
  if (jobs.empty())
  {
    return;
  }
  DeviceQueue & device = *DeviceQueue::Current();
  if (execution.device == Device::Cuda && !device.WhyNot().empty())
  {
    throw DeviceError("CUDA was asked for, but " + device.WhyNot() + "; choose the device cpu or auto");
  }
  // Accumulating the curvature needs fast marching's order, which no parallel method has.
  const auto accumulates = [](const Job & job) {
    return job.problem->HasTurnLimit() && !job.problem->HasAngularWall();
  };
  if (execution.device != Device::Cpu && std::none_of(jobs.begin(), jobs.end(), accumulates) &&
      (execution.device == Device::Cuda || device.ShouldWin(jobs, execution.threads)))
  {
    try
    {
      if (const std::string why = device.WhyNot(); !why.empty())
      {
        throw DeviceError(why);
      }
      device.Solve(jobs, execution);
      return;
    }
    catch (const DeviceError & error)
    {
      if (execution.device == Device::Cuda)
      {
        throw;
      }
      device.NoteLeaving(error.what());
    }
  }
  execution.ForEach(jobs.size(), [&](std::size_t i, const Execution & part) {
    const Job & job = jobs[i];
    if (CanBeSwept(*job.problem))
    {
      Sweep(*job.problem, *job.cost, job.distance, part, job.written);
    }
    else
    {
      FastMarching(*job.problem, *job.cost, job.distance, part, job.target);
    }
  });
}
} // namespace cvg
