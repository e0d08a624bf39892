// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTeam_h
#define cvgTeam_h

#include "base/cvgExecution.h"

#include <atomic>
#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>

namespace cvg
{
/** The one pool of a job: its calling thread and up to Execution::threads - 1 helpers, which last as long as the job.
 *
 * A free helper joins the oldest open loop, which is the coarsest. A thread that waits for the end of its own loop
 * helps only with the loops inside that one, so it is free again as soon as that has ended. */
class Team
{
public:
  explicit Team(const Execution & host)
    : m_Host(host)
  {}

  /** These are described in Execution. */
  /**@{*/
  void
  Run(const std::function<void(const Execution &)> & work);
  void
  ForEach(std::size_t count, const std::function<void(std::size_t)> & body);
  void
  OnCaller(std::function<void()> action);
  /**@}*/

private:
  struct Loop;
  using Lock = std::unique_lock<std::mutex>;

  /** The caller does what was left for it and tells the host. Once that has thrown, every thread throws the same. */
  void
  Report(double fraction);

  /** Works until \c own has ended, or if that is null, the job. */
  void
  Help(Lock & lock, Loop * own);
  void
  RunNext(Lock & lock, Loop & loop);
  void
  AwaitChange(Lock & lock, bool isOwner);

  /** Unlocks, and wakes the owners of loops and so many helpers. */
  void
  Announce(Lock & lock, std::size_t helpers);

  Lock
  Acquire();

  const Execution &     m_Host;
  const std::thread::id m_Caller = std::this_thread::get_id();
  double                m_Reported = 0;
  std::atomic<bool>     m_Aborted{ false };

  /** It follows m_Version, and is raised after unlocking so that a spinning thread finds the lock free. */
  std::atomic<unsigned int> m_Announced{ 0 };

  /** Guards all below. */
  std::mutex                         m_Mutex;
  std::condition_variable            m_OwnersWake;
  std::condition_variable            m_HelpersWake;
  unsigned int                       m_Version = 0;
  std::vector<Loop *>                m_Open;
  std::vector<std::function<void()>> m_Actions;
  std::exception_ptr                 m_Abort;
  std::vector<std::future<void>>     m_OwnThreads;
  std::size_t                        m_Idle = 0;
  bool                               m_Begun = false;
  bool                               m_Ended = false;
};
} // namespace cvg

#endif
