// SPDX-License-Identifier: Apache-2.0
#ifndef cvgController_h
#define cvgController_h

#include "cvgNavigator.h"
#include "cvgSession.h"

namespace cvg::viewer
{
enum class Button : std::uint8_t
{
  Left,
  Middle,
  Right
};

/** Turns the mouse and the keys into edits and navigation. */
class Controller
{
public:
  Controller(Session & session, Navigator & navigator);

  /** Says which view the pointer is in, and so which the points below are relative to. A drag keeps its view. */
  void
  Aim(Navigator & view)
  {
    m_Aimed = m_Gesture ? m_Aimed : &view;
  }

  void
  Press(Button button, ScreenPoint at);

  /** Returns whether this changed anything. */
  bool
  Move(ScreenPoint to);
  void
  Release(ScreenPoint at);
  void
  Wheel(int notches, bool control, ScreenPoint at);

  /** \param key The key's X name, such as "z", "Z" or "Escape". */
  void
  Key(const std::string & key, ScreenPoint pointer);

  Focus
  Focused() const
  {
    return { m_Label, m_Navigator.Shown() };
  }
  Kind
  Tool() const
  {
    return m_Tool;
  }
  bool
  Dragging() const
  {
    return m_Gesture.has_value();
  }
  bool
  ShowsHelp() const
  {
    return m_Help;
  }

private:
  /** What happens between a press and its release. */
  struct Gesture
  {
    Button                   button;
    std::vector<ScreenPoint> path;
    Draft                    before;
    std::optional<Mark>      held;
    bool                     edited = false;
  };

  std::optional<Mark>
  MarkNear(ScreenPoint point, bool paintToo) const;
  void
  Draw(Gesture & gesture);
  void
  Erase(ScreenPoint at);
  bool
  NavigationKey(const std::string & key, ScreenPoint pointer);
  bool
  ObjectKey(const std::string & key);
  bool
  DraftKey(const std::string & key);

  Session &              m_Session;
  Navigator &            m_Navigator;
  Navigator *            m_Aimed;
  int                    m_Label = 1;
  Kind                   m_Tool = Kind::Boundary;
  bool                   m_Help = false;
  std::optional<Gesture> m_Gesture;
};
} // namespace cvg::viewer

#endif
