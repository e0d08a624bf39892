// SPDX-License-Identifier: Apache-2.0
#include "solver/sweep/cvgPipeline.h"

#include <chrono>
#include <exception>
#include <limits>
#include <thread>

namespace cvg
{
namespace
{
/** Unwinds a stage that waits for one that failed. */
struct Abandoned : std::exception
{};
} // namespace

void
Pipeline::Run(const Execution & execution, unsigned int workers, const std::function<void(int)> & stage)
{
  const int                       stages = static_cast<int>(m_Progress.size());
  std::vector<std::exception_ptr> errors(stages);
  std::atomic<int>                next{ 0 };
  execution.ForEach(workers, [&](std::size_t /*worker*/, const Execution & /*part*/) {
    for (int i = next++; i < stages && !m_Failed; i = next++)
    {
      try
      {
        stage(i);
        execution.Report((i + 1.0) / stages);
      }
      catch (const Abandoned &)
      {
        return;
      }
      catch (...)
      {
        errors[i] = std::current_exception();
        m_Failed = true;
      }
    }
  });
  for (const std::exception_ptr & error : errors)
  {
    if (error)
    {
      std::rethrow_exception(error);
    }
  }
  execution.Report(1);
}

int
Pipeline::Await(int stage, int progress) const
{
  if (stage < 0)
  {
    return std::numeric_limits<int>::max();
  }
  // A wait is usually a row or two. A longer one may mean that the awaited stage shares this core, and then only
  // sleeping helps: a thread that yields keeps its share of the core.
  constexpr int spinsBeforeSleeping = 30000;
  for (int spins = 0;; spins = std::min(spins + 1, spinsBeforeSleeping))
  {
    const int published = m_Progress[stage].value.load(std::memory_order_acquire);
    if (published >= progress)
    {
      return published;
    }
    if (m_Failed)
    {
      throw Abandoned{};
    }
    if (spins == spinsBeforeSleeping)
    {
      std::this_thread::sleep_for(std::chrono::microseconds(20));
    }
  }
}
} // namespace cvg
