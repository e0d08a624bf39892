// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCrossViews_h
#define cvgCrossViews_h

#include "cvgNavigator.h"
#include "object/cvgStudyResult.h"

namespace cvg::viewer
{
/** The two slices at right angles to the main one. They keep to the object that is being edited. */
class CrossViews
{
public:
  explicit CrossViews(const Navigator & main)
    : m_Views{ main, main }
  {}

  Navigator &
  operator[](std::size_t i)
  {
    return m_Views[i];
  }

  /** Takes the main view's frame and greys. Moves to the middle of an object when it appears or has moved away, and
   * otherwise stays, so that a point that was just placed does not vanish. */
  void
  Follow(const Navigator & main, const StudyResult & result, int label);

private:
  std::array<Navigator, 2> m_Views;

  /** The main view's axis and the object's label when the views last moved, and where they moved to. */
  std::pair<int, int> m_Subject{ -1, 0 };
  Position            m_Middle{};
};
} // namespace cvg::viewer

#endif
