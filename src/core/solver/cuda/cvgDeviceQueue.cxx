// SPDX-License-Identifier: Apache-2.0
#include "solver/cuda/cvgDeviceQueue.h"

#include "solver/cuda/cvgStagedJob.h"

#include <numeric>
#ifndef _WIN32
#  include <unistd.h>
#endif

namespace cvg
{
namespace
{
/** In nanoseconds. The CPU's are measured. The device's are estimates, since it has never been timed. */
constexpr struct
{
  double sweptNode = 8;      ///< on one of the CPU's threads
  double marchedNode = 1000; ///< the same for a model with cycles, which one thread solves
  double start = 2e8;        ///< of the device, once in a process
  double launch = 5e5;       ///< with its allocations and copies
  double row = 3000;         ///< of the longest chain of rows that wait for each other
  double copiedNode = 3;     ///< staged, copied and delivered
  double iteratedNode = 100; ///< for a model with cycles
} Time{};

/** Never 0. Windows does not fork, so there any number will do. */
long
ThisProcess()
{
#ifdef _WIN32
  return 1;
#else
  return getpid();
#endif
}
} // namespace

DeviceQueue *&
DeviceQueue::Current()
{
  static DeviceQueue   cuda(WhyNoCuda, SolveWithCuda);
  static DeviceQueue * current = &cuda;
  return current;
}

std::string
DeviceQueue::WhyNot()
{
  // A child has neither the device nor the threads that may hold this queue's lock, so it must touch neither.
  long starter = 0;
  if (!m_Starter.compare_exchange_strong(starter, ThisProcess()) && starter != ThisProcess() && !m_IsAbsent)
  {
    return "this process was forked after CUDA was started, which CUDA does not allow (spawn it instead)";
  }
  std::string why = m_WhyNot();
  m_IsAbsent = !why.empty();
  return why;
}

void
DeviceQueue::NoteLeaving(const std::string & why)
{
  if (!m_HasLeft.exchange(true))
  {
    m_Notice = "the device auto left work to the CPU that CUDA should do faster: " + why;
    m_HasNotice = true;
  }
}

std::string
DeviceQueue::TakeNotice()
{
  return m_HasNotice.exchange(false) ? m_Notice : "";
}

bool
DeviceQueue::ShouldWin(const std::vector<Job> & jobs, unsigned int threads) const
{
  double cpu = 0;
  double device = Time.launch + (m_Starter != 0 ? 0 : Time.start);
  double chain = 0;
  for (const Job & job : jobs)
  {
    const Problem & problem = *job.problem;
    problem.Check();
    const Domain domain(problem);
    const auto   nodes = static_cast<double>(domain.Size());
    const bool   swept = CanBeSwept(problem);
    cpu += nodes * (swept ? Time.sweptNode / threads : Time.marchedNode / std::min<double>(threads, jobs.size()));
    device += nodes * (Time.copiedNode + (swept ? 0 : Time.iteratedNode));

    // The sweep changes direction four times, and each layer trails the one before it.
    const Window & bounds = domain.Bounds(problem.seed.k);
    chain = std::max(chain, 4.0 * std::max(bounds.x.Size(), bounds.y.Size()) + 2 * problem.grid.orientations);
  }
  return 2 * (device + chain * Time.row) < cpu;
}

void
DeviceQueue::Solve(const std::vector<Job> & jobs, const Execution & execution)
{
  const std::vector<StagedJob> staged(jobs.begin(), jobs.end());
  const auto                   own = Map(staged, [](const StagedJob & job) { return &job; });

  // Large jobs and models with cycles take many launches, between which their caller may abort. That must end no
  // other's.
  const auto add = [](std::size_t sum, const StagedJob & job) { return sum + job.Nodes(); };
  if (std::accumulate(staged.begin(), staged.end(), std::size_t{ 0 }, add) > MostNodesInALaunch ||
      !std::all_of(own.begin(), own.end(), std::mem_fn(&StagedJob::IsSwept)))
  {
    m_Solver(own, execution);
    return;
  }
  std::unique_lock             lock(m_Mutex);
  const std::shared_ptr<Batch> batch = m_Next;
  batch->jobs.insert(batch->jobs.end(), own.begin(), own.end());
  m_Freed.wait(lock, [&] { return batch->done || !m_Busy; });
  if (!batch->done)
  {
    m_Next = std::make_shared<Batch>();
    m_Busy = true;
    lock.unlock();
    try
    {
      m_Solver(batch->jobs, {});
    }
    catch (...)
    {
      batch->error = std::current_exception();
    }
    lock.lock();
    batch->done = true;
    m_Busy = false;
    m_Freed.notify_all();
  }
  lock.unlock();
  if (batch->error)
  {
    std::rethrow_exception(batch->error);
  }
  execution.Report(1);
}
} // namespace cvg
