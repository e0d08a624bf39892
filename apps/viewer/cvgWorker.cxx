// SPDX-License-Identifier: Apache-2.0
#include "cvgWorker.h"

#include <utility>

namespace cvg::viewer
{
namespace
{
struct Abandoned : std::exception
{};
} // namespace

Worker::Worker(const SeriesView & series, Execution execution)
  : m_Series(series)
  , m_Execution(std::move(execution))
  , m_Study(series)
  , m_Thread([this] {
    while (const std::optional<Job> job = WaitForJob())
    {
      Run(*job);
    }
  })
{}

Worker::~Worker()
{
  {
    const std::lock_guard lock(m_Mutex);
    m_Stopping = true;
  }
  m_Wake.notify_one();
  m_Thread.join();
}

void
Worker::Request(Draft draft, const std::optional<Focus> & focus)
{
  const std::lock_guard lock(m_Mutex);
  m_Next = { std::move(draft), focus };
  m_News.done = false;
  m_Wake.notify_one();
}

Worker::News
Worker::TakeNews()
{
  const std::lock_guard lock(m_Mutex);
  return std::exchange(m_News, {});
}

std::optional<Worker::Job>
Worker::WaitForJob()
{
  std::unique_lock lock(m_Mutex);
  m_Wake.wait(lock, [this] { return m_Stopping || m_Next; });
  m_Progress = 0;
  return m_Stopping ? std::nullopt : std::exchange(m_Next, std::nullopt);
}

Execution
Worker::Abandonable(bool forNewerRequest)
{
  Execution execution = m_Execution;
  execution.progress = [this, forNewerRequest](double fraction) {
    const std::lock_guard lock(m_Mutex);
    if (m_Stopping || (forNewerRequest && m_Next))
    {
      throw Abandoned();
    }
    m_Progress = forNewerRequest ? fraction : 0;
  };
  return execution;
}

bool
Worker::FollowDrag(const Draft & draft)
try
{
  std::optional<StudyResult> dragged = m_Study.Preview(draft, m_Execution);
  const std::lock_guard      lock(m_Mutex);
  if (!dragged)
  {
    return false;
  }
  m_News.dragged = std::move(dragged);
  m_News.preview.reset();
  return true;
}
catch (const std::exception &)
{
  // The study says what is wrong with these points.
  return false;
}

void
Worker::RunPreview(const Draft & draft, const Focus & focus)
{
  const Object * object = draft.Find(focus.label);
  if (object == nullptr)
  {
    return;
  }
  try
  {
    Outline outline = m_Previewer.Segment(
      m_Series.Slice(focus.plane), object->On(focus.plane), draft.options.With(object->own), Abandonable(false));
    const std::lock_guard lock(m_Mutex);
    m_News.preview = { focus, std::move(outline) };
  }
  catch (const std::exception &)
  {
    // These points may only correct a contour that arrives from a neighbour. If they are wrong, the study says so.
    return;
  }
}

void
Worker::Run(const Job & job)
{
  const Draft & draft = job.draft;
  const bool    manyPlanes = m_Series.Dimension() > 2;
  if (manyPlanes && job.focus && !FollowDrag(draft))
  {
    RunPreview(draft, *job.focus);
  }
  std::optional<Solution> solution;
  std::string             error;
  try
  {
    solution = { draft, draft.objects.empty() ? StudyResult{} : m_Study.Segment(draft, Abandonable(manyPlanes)) };
  }
  catch (const Abandoned &)
  {
    return;
  }
  catch (const std::bad_alloc &)
  {
    error = "this needs more memory than is available; limit the slices, or crop the image";
  }
  catch (const std::exception & failure)
  {
    error = failure.what();
  }
  const std::lock_guard lock(m_Mutex);
  if (solution)
  {
    m_News.solution = std::move(solution);
    m_News.preview.reset();
    m_News.dragged.reset();
  }
  m_News.done = !m_Next;
  m_News.error = error;
}
} // namespace cvg::viewer
