// SPDX-License-Identifier: Apache-2.0
#ifndef cvgExecution_h
#define cvgExecution_h

#include "base/cvgRaster.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace cvg
{
/** Where distances are computed. */
enum class Device : std::uint8_t
{
  Cpu,
  Cuda,
  Auto
};

class Team;

/** How a computation runs. Nothing here changes its result. */
struct Execution
{
  /** Calls \c work the given number of times and returns when all calls have. They need not overlap. */
  using Launcher = std::function<void(unsigned int count, const std::function<void()> & work)>;

  unsigned int threads = 1;
  Device       device = Device::Cpu;

  /** The host's thread pool. If empty, threads of our own are used. */
  Launcher launcher;

  /** Receives the fraction done, always on the calling thread. It aborts the computation by throwing. */
  std::function<void(double)> progress;

  /** The threads that share this job. Null outside WithTeam(). */
  Team * team = nullptr;

  /** Calls \c work on this thread, and keeps the others ready for its loops until it returns. */
  void
  WithTeam(const std::function<void(const Execution &)> & work) const;

  /** Calls \c body with each number below \c count and its Part(), on as many threads as are free. Numbers are begun in
   * order, and the exception of the lowest that failed is rethrown. Loops may nest. */
  void
  ForEach(std::size_t count, const std::function<void(std::size_t, const Execution &)> & body) const;

  /** The same for many small items, a span of them at a time. The spans do not depend on the threads. */
  void
  ForEachSpan(int count, const std::function<void(Span)> & body) const;

  /** The same for unlike pieces of work. Put the longest first. */
  void
  Together(const std::vector<std::function<void()>> & pieces) const;

  /** Has the calling thread of WithTeam() do something, now or before the team ends. */
  void
  OnCaller(std::function<void()> action) const;

  void
  Report(double fraction) const;

  /** The same execution for a part of the job that spans the fractions [from, to]. It refers to this one. */
  Execution
  Part(double from, double to) const;
};
} // namespace cvg

#endif
