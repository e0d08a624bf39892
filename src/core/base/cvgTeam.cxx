// SPDX-License-Identifier: Apache-2.0
#include "base/cvgTeam.h"

#include "base/cvgKeptThreads.h"

#include <algorithm>
#include <utility>

namespace cvg
{
namespace
{
using namespace std::chrono_literals;

/** Waking a thread takes as long as a small loop, so the first few that are idle stay awake for a while. */
constexpr std::size_t MostSpinning = 3;
constexpr auto        SpinTime = 1ms;

/** How often a waiting caller lets the host abort. */
constexpr auto Poll = 20ms;
} // namespace

struct Team::Loop
{
  std::size_t                              count;
  const std::function<void(std::size_t)> & body;
  const Loop *                             outer;

  std::size_t        next = 0;
  std::size_t        running = 0;
  std::size_t        failed = count;
  std::exception_ptr error{};

  /** The one whose body this thread is in. */
  static inline thread_local const Loop * current = nullptr;

  bool
  IsOpen() const
  {
    return next < count && !error;
  }
  bool
  IsWithin(const Loop * other) const
  {
    const Loop * loop = this;
    while (loop != nullptr && loop != other)
    {
      loop = loop->outer;
    }
    return loop == other;
  }
};

Team::Lock
Team::Acquire()
{
  // It is only ever held for a moment, and blocking would put this thread to sleep.
  Lock lock(m_Mutex, std::try_to_lock);
  for (int attempt = 0; attempt < 200 && !lock && !lock.try_lock(); ++attempt)
  {}
  return lock ? std::move(lock) : Lock(m_Mutex);
}

void
Team::Announce(Lock & lock, std::size_t helpers)
{
  ++m_Version;
  helpers = std::min(helpers, m_Idle);
  lock.unlock();
  ++m_Announced;
  m_OwnersWake.notify_all();
  for (std::size_t i = 0; i < helpers; ++i)
  {
    m_HelpersWake.notify_one();
  }
}

void
Team::AwaitChange(Lock & lock, bool isOwner)
{
  const unsigned int version = m_Version;
  const unsigned int announced = m_Announced;
  const bool         spins = isOwner || ++m_Idle <= MostSpinning;
  lock.unlock();
  for (const auto end = std::chrono::steady_clock::now() + SpinTime;
       spins && m_Announced == announced && std::chrono::steady_clock::now() < end;)
  {
    std::this_thread::yield();
  }
  lock = Acquire();
  if (m_Version == version)
  {
    (isOwner ? m_OwnersWake : m_HelpersWake).wait_for(lock, Poll);
  }
  m_Idle -= isOwner ? 0 : 1;
}

void
Team::RunNext(Lock & lock, Loop & loop)
{
  const std::size_t number = loop.next++;
  ++loop.running;
  lock.unlock();
  std::exception_ptr error;
  const Loop *       before = std::exchange(Loop::current, &loop);
  try
  {
    loop.body(number);
  }
  catch (...)
  {
    error = std::current_exception();
  }
  Loop::current = before;
  lock = Acquire();
  if (error && number < loop.failed)
  {
    loop.failed = number;
    loop.error = std::move(error);
  }
  if (--loop.running == 0 && !loop.IsOpen())
  {
    Announce(lock, 0);
    lock = Acquire();
  }
}

void
Team::Help(Lock & lock, Loop * own)
{
  while (own != nullptr ? own->IsOpen() || own->running > 0 : !m_Ended)
  {
    const auto open = std::find_if(m_Open.begin(), m_Open.end(), [&](Loop * loop) {
      return loop->IsOpen() && (own == nullptr || loop->IsWithin(own));
    });
    if (open != m_Open.end())
    {
      RunNext(lock, **open);
      continue;
    }
    AwaitChange(lock, own != nullptr);
    if (std::this_thread::get_id() == m_Caller && own != nullptr && own->running > 0 && !m_Aborted)
    {
      lock.unlock();
      try
      {
        Report(0);
      }
      catch (...)
      {} // kept in m_Abort, for when the others have left the loop
      lock = Acquire();
    }
  }
}

void
Team::ForEach(std::size_t count, const std::function<void(std::size_t)> & body)
{
  Loop loop{ count, body, Loop::current };
  Lock lock = Acquire();
  m_Open.push_back(&loop);
  try
  {
    for (std::size_t ready = m_Idle + 1; !m_Host.launcher && ready < count && m_OwnThreads.size() + 1 < m_Host.threads;
         ++ready)
    {
      m_OwnThreads.reserve(m_Host.threads);
      m_OwnThreads.push_back(StartOnKeptThread([this] {
        Lock own = Acquire();
        Help(own, nullptr);
      }));
    }
  }
  catch (const std::exception &)
  {} // the system allows no more threads, and those that we have will do
  Announce(lock, count - 1);
  lock = Acquire();
  Help(lock, &loop);
  m_Open.erase(std::find(m_Open.begin(), m_Open.end(), &loop));
  if (const std::exception_ptr error = m_Abort ? m_Abort : loop.error)
  {
    std::rethrow_exception(error);
  }
}

void
Team::OnCaller(std::function<void()> action)
{
  {
    const Lock lock = Acquire();
    m_Actions.push_back(std::move(action));
  }
  Report(0);
}

void
Team::Report(double fraction)
{
  if (std::this_thread::get_id() == m_Caller && !m_Aborted)
  {
    try
    {
      Lock       lock = Acquire();
      const auto actions = std::exchange(m_Actions, {});
      lock.unlock();
      for (const std::function<void()> & action : actions)
      {
        action();
      }
      m_Reported = std::max(m_Reported, fraction);
      m_Host.Report(m_Reported);
    }
    catch (...)
    {
      const Lock lock = Acquire();
      m_Abort = std::current_exception();
      m_Aborted = true;
    }
  }
  if (m_Aborted)
  {
    std::rethrow_exception(m_Abort);
  }
}

void
Team::Run(const std::function<void(const Execution &)> & work)
{
  std::exception_ptr error;
  const auto         lead = [&] {
    try
    {
      work({ m_Host.threads, m_Host.device, {}, [this](double fraction) { Report(fraction); }, this });
      Report(0);
    }
    catch (...)
    {
      error = std::current_exception();
    }
    Lock lock = Acquire();
    m_Ended = true;
    Announce(lock, m_Idle);
  };

  // A host may run its calls in any order, one after another, or none of them on this thread.
  const auto join = [&] {
    Lock lock = Acquire();
    if (std::this_thread::get_id() == m_Caller && !std::exchange(m_Begun, true))
    {
      Announce(lock, 0);
      lead();
    }
    else if (m_OwnersWake.wait_for(lock, Poll, [this] { return m_Begun; }))
    {
      Help(lock, nullptr);
    }
  };
  if (m_Host.launcher)
  {
    m_Host.launcher(m_Host.threads, join);
  }
  if (!m_Begun)
  {
    lead();
  }
  for (const std::future<void> & thread : m_OwnThreads)
  {
    thread.wait();
  }
  if (error)
  {
    std::rethrow_exception(error);
  }
}
} // namespace cvg
