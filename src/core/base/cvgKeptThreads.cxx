// SPDX-License-Identifier: Apache-2.0
#include "base/cvgKeptThreads.h"

#include <condition_variable>
#include <deque>
#include <thread>
#ifndef _WIN32
#  include <pthread.h>
#endif

namespace cvg
{
namespace
{
constexpr std::chrono::seconds IdleTime{ 1 };

struct Pool
{
  std::mutex                             mutex;
  std::condition_variable                wake;
  std::deque<std::packaged_task<void()>> tasks;
  std::size_t                            idle = 0;

  void
  Serve()
  {
    std::unique_lock lock(mutex);
    while (wake.wait_for(lock, IdleTime, [this] { return !tasks.empty(); }))
    {
      std::packaged_task<void()> task = std::move(tasks.front());
      tasks.pop_front();
      --idle;
      lock.unlock();
      task();
      lock.lock();
      ++idle;
    }
    --idle;
  }
};

/** It is never destroyed, since its threads may outlast main(). */
Pool &
ThePool()
{
  static Pool * pool = [] {
#ifndef _WIN32
    // A forked child has none of the threads.
    pthread_atfork(nullptr, nullptr, [] { new (&ThePool()) Pool; });
#endif
    return new Pool;
  }();
  return *pool;
}
} // namespace

std::future<void>
StartOnKeptThread(std::function<void()> work)
{
  Pool &           pool = ThePool();
  std::unique_lock lock(pool.mutex);
  if (pool.idle <= pool.tasks.size())
  {
    std::thread(&Pool::Serve, &pool).detach();
    ++pool.idle;
  }
  std::future<void> done = pool.tasks.emplace_back(std::move(work)).get_future();
  lock.unlock();
  pool.wake.notify_one();
  return done;
}
} // namespace cvg
