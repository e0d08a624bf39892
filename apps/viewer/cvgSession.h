// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSession_h
#define cvgSession_h

#include "cvgHistory.h"
#include "cvgSaver.h"

namespace cvg::viewer
{
/** The user's work on one image: the draft, its last good solution, and how much of that is saved. */
class Session
{
public:
  /** What the user must decide before going on. */
  enum class Question : std::uint8_t
  {
    None,
    Close,  ///< whether to save first
    Replace ///< whether to save over files from other work
  };

  Session(const SeriesView & series, const Execution & execution, const Draft & first, Saver & saver);

  const Draft &
  Current() const
  {
    return m_History.Current();
  }

  /** Makes a step that can be undone, or amends the last one. Returns whether anything changed. */
  bool
  Edit(Draft draft, const Focus & focus, bool amend = false);
  void
  Undo();
  void
  Redo();

  /** Saves as soon as the contour has caught up with the clicks. */
  void
  Save();

  /** Asks first if there is unsaved work. */
  void
  Close();

  /** Yes saves; no discards the work, or leaves the other files alone. */
  void
  Answer(bool yes);

  /** Withdraws the question, and any wish to save or close. */
  void
  Cancel();

  /** Keeps unsaved clicks when the program must end and cannot ask. */
  void
  Rescue();

  /** Takes in the worker's news. Returns whether there is anything new to show. */
  bool
  Poll();

  /** Shows a message until the next edit. */
  void
  Notify(std::string notice)
  {
    m_Notice = std::move(notice);
  }

  /** The last good result, which an impossible click leaves as it was. While it is busy this may be a preview. */
  const StudyResult &
  Result() const
  {
    return m_Dragged ? *m_Dragged : m_Solution.result;
  }

  /** Changes whenever Result() does. */
  int
  Revision() const
  {
    return m_Revision;
  }

  /** The newest outline of an object in a plane, or null. */
  const Outline *
  OutlineAt(const Focus & focus) const;

  bool
  Unsaved() const;
  bool
  Busy() const
  {
    return m_Busy;
  }
  int
  Percent() const
  {
    return m_Percent;
  }
  bool
  Closed() const
  {
    return m_Closed;
  }
  Question
  Asking() const
  {
    return m_Question;
  }

  /** Why the current draft has no contour. */
  const std::string &
  Error() const
  {
    return m_Error;
  }

  /** The question, or else the latest message. */
  const std::string &
  Notice() const
  {
    return m_Notice;
  }

private:
  void
  Solve(const std::optional<Focus> & focus);
  void
  Write();

  Saver & m_Saver;
  History m_History;
  Worker  m_Worker;

  Draft                          m_Requested;
  Draft                          m_Saved;
  Solution                       m_Solution;
  std::optional<Worker::Preview> m_Preview;
  std::optional<StudyResult>     m_Dragged;
  int                            m_Revision = 0;
  int                            m_Percent = 0;

  std::string m_Error;
  std::string m_Notice;
  Question    m_Question = Question::None;
  bool        m_Busy = false;
  bool        m_SaveDue = false;
  bool        m_CloseDue = false;
  bool        m_Closed = false;
};
} // namespace cvg::viewer

#endif
