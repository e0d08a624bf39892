// SPDX-License-Identifier: Apache-2.0
#ifndef cvgHistory_h
#define cvgHistory_h

#include "cvgDraft.h"

namespace cvg::viewer
{
/** The drafts that undo and redo move between. */
class History
{
public:
  explicit History(Draft first)
    : m_Drafts{ std::move(first) }
  {}

  const Draft &
  Current() const
  {
    return m_Drafts[m_Current];
  }

  /** Adds a step, and forgets those that were undone. */
  void
  Push(Draft draft)
  {
    m_Drafts.resize(++m_Current);
    m_Drafts.push_back(std::move(draft));
  }

  /** Changes the last step, so that a whole drag is undone at once. */
  void
  Amend(Draft draft)
  {
    m_Drafts[m_Current] = std::move(draft);
  }

  void
  Undo()
  {
    m_Current -= m_Current > 0 ? 1 : 0;
  }

  void
  Redo()
  {
    m_Current += m_Current + 1 < m_Drafts.size() ? 1 : 0;
  }

private:
  std::vector<Draft> m_Drafts;
  std::size_t        m_Current = 0;
};
} // namespace cvg::viewer

#endif
