// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPipeline_h
#define cvgPipeline_h

#include "base/cvgExecution.h"

#include <atomic>
#include <vector>

namespace cvg
{
/** Runs numbered stages on several threads, where a stage may wait for the progress of earlier ones.
 *
 * Stages are claimed in order, so whatever a stage waits for is already running. The pipeline therefore ends even
 * if the host's pool runs its workers one after another. */
class Pipeline
{
public:
  explicit Pipeline(int stages)
    : m_Progress(stages)
  {}

  /** Calls \c stage for every number, and rethrows the exception of the earliest stage that threw one. */
  void
  Run(const Execution & execution, unsigned int workers, const std::function<void(int)> & stage);

  void
  Publish(int stage, int progress)
  {
    m_Progress[stage].value.store(progress, std::memory_order_release);
  }

  /** Waits until a stage has published at least \c progress, and returns what it has. Negative stages are done. */
  int
  Await(int stage, int progress) const;

private:
  struct alignas(64) Counter
  {
    std::atomic<int> value{ 0 };
  };

  std::vector<Counter> m_Progress;
  std::atomic<bool>    m_Failed{ false };
};
} // namespace cvg

#endif
