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

  /** Empty if the device can be used. The first call starts it, which is slow. Ask before Solve(). */
  std::string
  WhyNot();

  /** Keeps the first reason for which Device::Auto took the CPU against its estimate. */
  void
  NoteLeaving(const std::string & why);

  /** That as a warning, once in a process; otherwise empty. It is no part of a result, which is the same on the CPU. */
  std::string
  TakeNotice();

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

  /** The process that first asked for the device, or 0; and whether there was none. */
  std::atomic<long> m_Starter{ 0 };
  std::atomic<bool> m_IsAbsent{ false };

  std::atomic<bool> m_HasLeft{ false };
  std::atomic<bool> m_HasNotice{ false };
  std::string       m_Notice;

  std::mutex              m_Mutex;
  std::condition_variable m_Freed;
  bool                    m_Busy = false;
  std::shared_ptr<Batch>  m_Next = std::make_shared<Batch>();
};
} // namespace cvg

#endif
