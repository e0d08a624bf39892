// SPDX-License-Identifier: Apache-2.0
#ifndef cvgKeptThreads_h
#define cvgKeptThreads_h

#include <functional>
#include <future>

namespace cvg
{
/** Runs work on a thread that is left from an earlier job, or else on a new one. A new thread may wait milliseconds for
 * a core of its own, and one that wakes does not. Threads end after a second without work. */
std::future<void>
StartOnKeptThread(std::function<void()> work);
} // namespace cvg

#endif
