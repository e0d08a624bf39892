// SPDX-License-Identifier: Apache-2.0
#include "base/cvgExecution.h"
#include "cvgTestSupport.h"

#include <atomic>
#include <future>
#include <mutex>
#include <set>
#include <thread>

namespace cvg::test
{
namespace
{
/** Hosts with their own pools, which may never run a call on the calling thread. */
std::vector<Execution>
Hosts(unsigned int threads)
{
  const auto pool = [](bool withCaller) {
    return [withCaller](unsigned int count, const std::function<void()> & work) {
      std::vector<std::future<void>> others(count - (withCaller ? 1 : 0));
      std::generate(others.begin(), others.end(), [&] { return std::async(std::launch::async, work); });
      if (withCaller)
      {
        work();
      }
    };
  };
  return { { threads, {}, {}, {} }, { threads, {}, pool(true), {} }, { threads, {}, pool(false), {} } };
}

TEST(Execution, NestedLoopsRunEachBodyOnceOnNoMoreThreadsThanAllowed)
{
  for (Execution execution : Hosts(3))
  {
    const std::thread::id caller = std::this_thread::get_id();
    double                reported = 0;
    execution.progress = [&](double fraction) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      EXPECT_GE(fraction, std::exchange(reported, fraction));
    };
    std::mutex                mutex;
    std::set<std::thread::id> threads;
    std::vector<int>          calls(20 * 30);
    int                       actions = 0;
    execution.ForEach(20, [&](std::size_t i, const Execution & outer) {
      outer.ForEach(30, [&](std::size_t j, const Execution & inner) {
        ++calls[30 * i + j];
        inner.Report(1);
        inner.OnCaller([&] { actions += std::this_thread::get_id() == caller ? 1 : 0; });
        const std::lock_guard lock(mutex);
        threads.insert(std::this_thread::get_id());
      });
    });
    EXPECT_EQ(calls, std::vector<int>(calls.size(), 1));
    EXPECT_EQ(actions, 20 * 30);
    EXPECT_LE(threads.size(), 3U);
  }
}

TEST(Execution, FreeThreadsJoinALoopInsideAnother)
{
  // The inner bodies end only when all three run at once.
  std::atomic<int> running{ 0 };
  Hosts(3)[0].ForEach(2, [&](std::size_t i, const Execution & outer) {
    outer.ForEach(3 * i, [&](std::size_t /*j*/, const Execution & /*part*/) {
      ++running;
      for (int waits = 0; running < 3 && waits < 60000; ++waits)
      {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
      EXPECT_EQ(running, 3);
    });
  });
}

TEST(Execution, TheLowestFailureWinsOnAllThreadsAndAnAbortStopsThem)
{
  for (Execution execution : Hosts(4))
  {
    const auto fail = [](std::size_t i, const Execution & /*part*/) {
      std::this_thread::sleep_for(std::chrono::milliseconds(i == 2 ? 20 : 0));
      if (i >= 2)
      {
        throw std::range_error("number " + std::to_string(i));
      }
    };
    ExpectError<std::range_error>([&] { execution.ForEach(50, fail); }, "number 2");

    execution.progress = [](double /*fraction*/) { throw std::logic_error("stop"); };
    const auto endless = [](std::size_t /*i*/, const Execution & part) {
      for (;;)
      {
        part.Report(0);
      }
    };
    ExpectError<std::logic_error>([&] { execution.ForEach(8, endless); }, "stop");
  }
}
} // namespace
} // namespace cvg::test
