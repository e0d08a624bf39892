// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeviceQueue_h
#define cvgDeviceQueue_h

#include "solver/cuda/cvgCuda.h"

#include <atomic>
#include <condition_variable>
#include <mutex>

namespace cvg
{
/** The way to a device. The jobs that threads bring while it is busy, such as those of many objects, share its next
 * launch. */
class DeviceQueue
{
public:
  using Solver = std::function<void(const std::vector<const StagedJob *> &, const Execution &)>;

  DeviceQueue(std::function<std::string()> whyNot, Solver solver)
    : m_WhyNot(std::move(whyNot))
    , m_Solver(std::move(solver))
  {}

  /** CUDA's, unless tests have put another in its place. */
  static DeviceQueue *&
  Current();

  /** Empty if the device can be used. The first call starts it, which is slow. */
  std::string
  WhyNot();

  /** Whether the device is expected to take less than half the time of so many of the CPU's threads. */
  bool
  ShouldWin(const std::vector<Job> & jobs, unsigned int threads) const;

  /** Throws DeviceError. */
  void
  Solve(const std::vector<Job> & jobs, const Execution & execution);

private:
  struct Batch
  {
    std::vector<const StagedJob *> jobs;
    bool                           done = false;
    std::exception_ptr             error;
  };

  std::function<std::string()> m_WhyNot;
  Solver                       m_Solver;
  std::atomic<bool>            m_Started{ false };

  std::mutex              m_Mutex;
  std::condition_variable m_Freed;
  bool                    m_Busy = false;
  std::shared_ptr<Batch>  m_Next = std::make_shared<Batch>();
};
} // namespace cvg

#endif
