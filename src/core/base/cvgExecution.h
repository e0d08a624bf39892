// SPDX-License-Identifier: Apache-2.0
#ifndef cvgExecution_h
#define cvgExecution_h

#include <cstdint>
#include <functional>

namespace cvg
{
/** Where distances are computed. */
enum class Device : std::uint8_t
{
  Cpu,
  Cuda,
  Auto
};

/** How a computation runs. Nothing here changes its result. */
struct Execution
{
  /** Calls \c work the given number of times and returns when all calls have. They need not overlap. */
  using Launcher = std::function<void(unsigned int count, const std::function<void()> & work)>;

  unsigned int threads = 1;
  Device       device = Device::Cpu;

  /** The host's thread pool. If empty, std::thread is used. */
  Launcher launcher;

  /** Receives the fraction done, always on the calling thread. It aborts the computation by throwing. */
  std::function<void(double)> progress;

  void
  Launch(unsigned int count, const std::function<void()> & work) const;

  void
  Report(double fraction) const;

  /** The same execution for a part of the job that spans the fractions [from, to]. It refers to this one. */
  Execution
  Part(double from, double to) const;
};
} // namespace cvg

#endif
