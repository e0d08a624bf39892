// SPDX-License-Identifier: Apache-2.0
#ifndef cvgWorker_h
#define cvgWorker_h

#include "cvgDraft.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace cvg::viewer
{
/** The object and the plane that the user is working on. */
struct Focus
{
  int   label = 1;
  Plane plane;
};

/** A draft and what it gives. */
struct Solution
{
  Draft       draft;
  StudyResult result;
};

/** Segments drafts on a thread of its own. Only the newest request matters.
 *
 * One plane is always finished, so that the contour keeps up with a drag. A solid is bent after the drag instead. The
 * rest of a series comes after that, and is abandoned for a newer request. */
class Worker
{
public:
  struct Preview
  {
    Focus   focus;
    Outline outline;
  };

  /** What has happened since the last look. */
  struct News
  {
    std::optional<Solution> solution;

    /** Newer than the solution. */
    std::optional<Preview> preview;

    /** The last solids, bent after a drag. Newer than the solution. */
    std::optional<StudyResult> dragged;

    /** Whether the newest request is answered: by the solution, or else by the error. */
    bool        done = false;
    std::string error;
  };

  Worker(const SeriesView & series, Execution execution);
  Worker(const Worker &) = delete;
  Worker &
  operator=(const Worker &) = delete;
  ~Worker();

  void
  Request(Draft draft, const std::optional<Focus> & focus);

  News
  TakeNews();

  double
  Progress() const
  {
    return m_Progress;
  }

private:
  struct Job
  {
    Draft                draft;
    std::optional<Focus> focus;
  };

  std::optional<Job>
  WaitForJob();
  bool
  FollowDrag(const Draft & draft);
  void
  RunPreview(const Draft & draft, const Focus & focus);
  void
  Run(const Job & job);
  Execution
  Abandonable(bool forNewerRequest);

  SeriesView m_Series;
  Execution  m_Execution;
  Study      m_Study;
  Segmenter  m_Previewer;

  std::mutex              m_Mutex;
  std::condition_variable m_Wake;
  std::optional<Job>      m_Next;
  News                    m_News;
  bool                    m_Stopping = false;
  std::atomic<double>     m_Progress{ 0 };
  std::thread             m_Thread;
};
} // namespace cvg::viewer

#endif
