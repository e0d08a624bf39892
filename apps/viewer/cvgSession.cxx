// SPDX-License-Identifier: Apache-2.0
#include "cvgSession.h"

#include "base/cvgError.h"

#include <utility>

namespace cvg::viewer
{
Session::Session(const SeriesView & series, const Execution & execution, const Draft & first, Saver & saver)
  : m_Saver(saver)
  , m_History(first)
  , m_Worker(series, execution)
  , m_Saved(first)
{
  Solve(std::nullopt);
}

bool
Session::Edit(Draft draft, const Focus & focus, bool amend)
{
  if (draft == Current())
  {
    return false;
  }
  if (amend)
  {
    m_History.Amend(std::move(draft));
  }
  else
  {
    m_History.Push(std::move(draft));
  }
  Solve(focus);
  return true;
}

void
Session::Undo()
{
  m_History.Undo();
  Solve(std::nullopt);
}

void
Session::Redo()
{
  m_History.Redo();
  Solve(std::nullopt);
}

void
Session::Solve(const std::optional<Focus> & focus)
{
  m_Notice.clear();
  m_CloseDue = false;
  const Draft finished = Current().Finished();
  if (!(finished == m_Requested))
  {
    m_Requested = finished;
    m_Worker.Request(finished, focus);
    m_Busy = true;
  }
}

bool
Session::Poll()
{
  Worker::News news = m_Worker.TakeNews();
  const int    percent = static_cast<int>(20 * m_Worker.Progress()) * 5;
  const bool   advanced = std::exchange(m_Percent, percent) != percent;
  const bool   changed = advanced || news.solution || news.preview || news.dragged || news.done;
  if (news.solution)
  {
    m_Solution = std::move(*news.solution);
  }
  if (news.solution || news.dragged || (news.done && m_Dragged))
  {
    m_Dragged = news.done ? std::nullopt : std::move(news.dragged);
    m_Preview.reset();
    ++m_Revision;
  }
  if (news.preview)
  {
    m_Preview = std::move(news.preview);
  }
  if (news.done)
  {
    m_Busy = false;
    m_Error = news.error;
    m_Preview.reset();
    if (std::exchange(m_SaveDue, false))
    {
      Save();
    }
  }
  return changed;
}

const Outline *
Session::OutlineAt(const Focus & focus) const
{
  if (m_Preview && m_Preview->focus.label == focus.label && m_Preview->focus.plane == focus.plane)
  {
    return &m_Preview->outline;
  }
  for (const ObjectResult & object : Result().objects)
  {
    for (const Section & section : object.sections)
    {
      if (object.label == focus.label && section.plane == focus.plane)
      {
        return &section.outline;
      }
    }
  }
  return nullptr;
}

bool
Session::Unsaved() const
{
  return Current().CountPoints() > 0 && !(Current() == m_Saved);
}

void
Session::Save()
{
  if (Current().CountPoints() == 0 && Current().Finished().objects.empty())
  {
    m_Notice = "There is nothing to save yet; click on the object first.";
  }
  else if (m_Busy)
  {
    m_SaveDue = true;
    m_Notice = "Saving as soon as the contour is ready.";
  }
  else if (const auto file = m_Saver.Endangered(); file && !Result().objects.empty())
  {
    m_Question = Question::Replace;
    m_Notice = Text("Replace ", file->string(), " and the files saved with it?   y: replace   n: go back");
  }
  else
  {
    Write();
  }
}

void
Session::Write()
{
  try
  {
    m_Notice = Result().objects.empty() ? "" : m_Saver.Save(m_Solution);
    if (!m_Error.empty() || m_Solution.draft.CountPoints() != Current().CountPoints())
    {
      m_Notice = (m_Notice.empty() ? "" : "Saved the last good contour. ") + m_Saver.SaveUnfinished(Current());
    }
    m_Saved = Current();
    m_Closed = m_CloseDue;
  }
  catch (const std::exception & failure)
  {
    m_Saver.PrintClicks(Current());
    m_Notice = Text("Not saved: ", failure.what(), ". The terminal shows the clicks.");
  }
  m_CloseDue = false;
}

void
Session::Close()
{
  Cancel();
  m_Closed = !Unsaved();
  if (!m_Closed)
  {
    m_Question = Question::Close;
    m_Notice = "Save before closing?   y: save   n: discard   Esc: go back";
  }
}

void
Session::Answer(bool yes)
{
  const Question question = std::exchange(m_Question, Question::None);
  if (!yes)
  {
    Cancel();
    m_Closed = question == Question::Close;
  }
  else if (question == Question::Close)
  {
    m_CloseDue = true;
    Save();
  }
  else
  {
    Write();
  }
}

void
Session::Cancel()
{
  m_Question = Question::None;
  m_SaveDue = false;
  m_CloseDue = false;
  m_Notice.clear();
}

void
Session::Rescue()
{
  try
  {
    if (Unsaved())
    {
      m_Saver.SaveUnfinished(Current());
    }
  }
  catch (const std::exception &)
  {
    m_Saver.PrintClicks(Current());
  }
}
} // namespace cvg::viewer
