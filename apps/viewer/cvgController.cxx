// SPDX-License-Identifier: Apache-2.0
#include "cvgController.h"

#include "cvgPropagation.h"

#include <algorithm>
#include <map>
#include <utility>

namespace cvg::viewer
{
namespace
{
/** In screen pixels: how near the pointer must be to a point, and how far it may slip in a click. */
constexpr double Reach = 9;
constexpr double Slip = 3;

constexpr double ZoomStep = 1.25;

bool
IsClick(const std::vector<ScreenPoint> & path)
{
  return std::all_of(path.begin(), path.end(), [&](ScreenPoint point) { return Norm(point - path[0]) <= Slip; });
}

void
ChooseNext(Options & options, const std::string & name)
{
  const Option & option = OptionNamed(name);
  const int      place = option.PlaceOf(std::get<std::string>(option.Of(options)));
  options = options.With({ { name, (place + 1) % static_cast<int>(option.words.size()) } });
}

void
ChooseAlternative(Draft & draft, int label, int alternative)
{
  for (Object & object : draft.objects)
  {
    if (object.label == label)
    {
      object.own.erase("alternative");
      object.own.merge(Options().With({ { "alternative", alternative } }).Unusual());
    }
  }
}
} // namespace

Controller::Controller(Session & session, Navigator & navigator)
  : m_Session(session)
  , m_Navigator(navigator)
  , m_Aimed(&navigator)
  , m_Label(session.Current().objects.empty() ? 1 : session.Current().objects[0].label)
{}

std::optional<Mark>
Controller::MarkNear(ScreenPoint point, bool paintToo) const
{
  std::optional<Mark> nearest;
  double              least = Reach;
  for (const Mark & mark : m_Session.Current().MarksOn(m_Aimed->Shown()))
  {
    const double distance = Norm(m_Aimed->ToScreen(mark.place) - point);
    const bool   onPaint = mark.painted && Norm(mark.place - m_Aimed->ToIndex(point)) < 0.75;
    if ((distance < least || (onPaint && !nearest)) && (paintToo || !mark.painted))
    {
      nearest = mark;
      least = std::min(least, distance);
    }
  }
  return nearest;
}

void
Controller::Press(Button button, ScreenPoint at)
{
  const std::optional<Mark> held = MarkNear(at, false);
  if (m_Gesture || m_Session.Asking() != Session::Question::None ||
      (button == Button::Left && !held && !m_Aimed->Covers(at)))
  {
    return;
  }
  if (std::exchange(m_Help, false))
  {
    return;
  }
  m_Gesture = { button, { at }, m_Session.Current(), held };
  if (button == Button::Left)
  {
    m_Label = held ? held->label : m_Label;
    Draw(*m_Gesture);
  }
}

bool
Controller::Move(ScreenPoint to)
{
  if (!m_Gesture || to == m_Gesture->path.back())
  {
    return false;
  }
  const ScreenPoint by = to - m_Gesture->path.back();
  m_Gesture->path.push_back(to);
  if (m_Gesture->button == Button::Left)
  {
    Draw(*m_Gesture);
  }
  else if (m_Gesture->button == Button::Middle)
  {
    m_Aimed->Pan(by);
  }
  else if (!IsClick(m_Gesture->path))
  {
    m_Navigator.AdjustContrast(by);
  }
  return true;
}

void
Controller::Release(ScreenPoint at)
{
  if (!m_Gesture)
  {
    return;
  }
  // VTK reports a move with the place where the pointer is by now, which may be past where it was released.
  std::vector<ScreenPoint> & path = m_Gesture->path;
  if (m_Gesture->button == Button::Left && path.size() > 1)
  {
    path.back() = at;
    Draw(*m_Gesture);
  }
  Move(at);
  if (m_Gesture->button == Button::Right && IsClick(path))
  {
    Erase(at);
  }
  m_Gesture.reset();
}

void
Controller::Draw(Gesture & gesture)
{
  Draft         draft = gesture.before;
  const Plane & plane = m_Aimed->Shown();
  const auto &  path = gesture.path;
  const auto    pick = [this](ScreenPoint point) { return m_Aimed->Pick(point); };
  AdmitPlane(draft, plane, m_Aimed->Series());
  if (gesture.held)
  {
    const Mark & mark = *gesture.held;
    if (!IsClick(path))
    {
      const ScreenPoint moved = m_Aimed->ToScreen(mark.place) + path.back() - path[0];
      draft.Points(mark.label, mark.kind)[mark.index] = plane.Lift(pick(moved));
    }
  }
  else if (m_Tool == Kind::Diameter || m_Tool == Kind::Box)
  {
    if (IsClick(path))
    {
      return;
    }
    if (m_Tool == Kind::Box)
    {
      draft.DrawBox(m_Label, plane, pick(path[0]), pick(path.back()));
    }
    else
    {
      draft.Points(m_Label, m_Tool) = { plane.Lift(pick(path[0])), plane.Lift(pick(path.back())) };
    }
  }
  else if (m_Tool == Kind::Boundary || IsClick(path))
  {
    draft.Points(m_Label, m_Tool).push_back(plane.Lift(pick(path.back())));
  }
  else
  {
    draft.Paint(m_Label, m_Tool == Kind::Inside ? Kind::InsideStroke : Kind::OutsideStroke, plane, Map(path, pick));
  }
  ChooseAlternative(draft, m_Label, 1);
  KeepAxis(draft, gesture.before, { m_Label, plane }, m_Aimed->Series());
  gesture.edited = m_Session.Edit(std::move(draft), Focused(), gesture.edited) || gesture.edited;
}

void
Controller::Erase(ScreenPoint at)
{
  if (const std::optional<Mark> mark = MarkNear(at, true))
  {
    Draft draft = m_Session.Current();
    draft.Erase(*mark, m_Aimed->Shown());
    m_Label = mark->label;
    ChooseAlternative(draft, m_Label, 1);
    KeepAxis(draft, m_Session.Current(), { m_Label, m_Aimed->Shown() }, m_Aimed->Series());
    m_Session.Edit(std::move(draft), Focused());
  }
}

void
Controller::Wheel(int notches, bool control, ScreenPoint at)
{
  if (m_Gesture)
  {
    return;
  }
  if (control || m_Aimed->Series().size[m_Aimed->Shown().axis] == 1)
  {
    m_Aimed->Zoom(std::pow(ZoomStep, notches), at);
  }
  else
  {
    m_Aimed->Step(notches, 0);
  }
}

void
Controller::Key(const std::string & key, ScreenPoint pointer)
{
  if (m_Gesture)
  {
    return;
  }
  if (key == "Escape")
  {
    m_Help = false;
    m_Session.Cancel();
  }
  else if (m_Session.Asking() != Session::Question::None)
  {
    if (key == "y" || key == "Y" || key == "n" || key == "N")
    {
      m_Session.Answer(key == "y" || key == "Y");
    }
  }
  else if (NavigationKey(key, pointer) || ObjectKey(key) || DraftKey(key))
  {
    return;
  }
  else if (key == "Delete" || key == "BackSpace")
  {
    Erase(pointer);
  }
  else if (key == "z")
  {
    m_Session.Undo();
  }
  else if (key == "y" || key == "Z")
  {
    m_Session.Redo();
  }
  else if (key == "s")
  {
    m_Session.Save();
  }
  else if (key == "q")
  {
    m_Session.Close();
  }
  else if (key == "h" || key == "F1" || key == "question")
  {
    m_Help = !m_Help;
  }
}

bool
Controller::NavigationKey(const std::string & key, ScreenPoint pointer)
{
  static const std::map<std::string, std::pair<int, int>> steps{ { "Up", { 1, 0 } },     { "Down", { -1, 0 } },
                                                                 { "Prior", { 10, 0 } }, { "Next", { -10, 0 } },
                                                                 { "Right", { 0, 1 } },  { "Left", { 0, -1 } } };
  const ScreenPoint about = m_Aimed == &m_Navigator && m_Navigator.Covers(pointer) ? pointer : 0.5 * m_Navigator.Size();
  if (const auto step = steps.find(key); step != steps.end())
  {
    const auto [slices, frames] = step->second;
    m_Navigator.Step(slices + (m_Session.Current().options.thirdAxisIsTime ? frames : 0), frames);
  }
  else if (key == "plus" || key == "equal" || key == "KP_Add")
  {
    m_Navigator.Zoom(ZoomStep, about);
  }
  else if (key == "minus" || key == "KP_Subtract")
  {
    m_Navigator.Zoom(1 / ZoomStep, about);
  }
  else if (key == "r")
  {
    m_Navigator.Reset();
  }
  else if (key == "a" && m_Navigator.Series().size[2] > 1 && !m_Session.Current().options.thirdAxisIsTime)
  {
    m_Navigator.TurnAbout(m_Navigator.Shown().Lift(m_Navigator.Pick(about)));
  }
  else
  {
    return false;
  }
  return true;
}

bool
Controller::ObjectKey(const std::string & key)
{
  const std::vector<Object> & objects = m_Session.Current().objects;

  // In the order of the kinds.
  if (const std::size_t tool = std::string_view("biode").find(key); key.size() == 1 && tool != std::string_view::npos)
  {
    m_Tool = static_cast<Kind>(tool);
  }
  else if (key.size() == 1 && key[0] >= '1' && key[0] <= '9')
  {
    m_Label = key[0] - '0';
  }
  else if (key == "n")
  {
    m_Label = 1;
    while (m_Session.Current().Find(m_Label) != nullptr)
    {
      ++m_Label;
    }
  }
  else if (key == "Tab" && !objects.empty())
  {
    const auto next = std::find_if(objects.begin(), objects.end(), [&](const Object & o) { return o.label > m_Label; });
    m_Label = (next == objects.end() ? objects.front() : *next).label;
  }
  else
  {
    return false;
  }
  return true;
}

bool
Controller::DraftKey(const std::string & key)
{
  Draft draft = m_Session.Current();
  if (key == "m")
  {
    ChooseNext(draft.options, "model");
  }
  else if (key == "c")
  {
    draft.options.convex = !draft.options.convex;
    draft.options.dents = false;
  }
  else if (key == "t")
  {
    draft.options.dents = !draft.options.dents;
    draft.options.convex = true;
    for (Object & object : draft.objects)
    {
      object.own.erase("dents");
    }
  }
  else if (key == "v" && IsVolume(m_Navigator.Series(), draft.options))
  {
    ChooseNext(draft.options, "shape");
  }
  else if (key == "space" && draft.Find(m_Label) != nullptr)
  {
    int alternatives = 1;
    for (const ObjectResult & object : m_Session.Result().objects)
    {
      alternatives += object.label == m_Label ? static_cast<int>(object.alternatives.size()) : 0;
    }
    ChooseAlternative(draft, m_Label, draft.AlternativeOf(*draft.Find(m_Label)) % alternatives + 1);
    m_Session.Notify(alternatives == 1 ? "These annotations have only one reading." : "");
  }
  else if (key == "x")
  {
    const auto focused = [this](const Object & object) { return object.label == m_Label; };
    draft.objects.erase(std::remove_if(draft.objects.begin(), draft.objects.end(), focused), draft.objects.end());
  }
  else if (key == "p" && draft.options.slices)
  {
    draft.options.slices.reset();
  }
  else if ((key == "p" || key == "bracketleft" || key == "bracketright") && m_Navigator.Series().size[2] > 1)
  {
    const SliceLimit limit = key == "p"             ? SliceLimit::Clicked
                             : key == "bracketleft" ? SliceLimit::First
                                                    : SliceLimit::Last;
    if (!LimitSlices(draft, limit, m_Navigator.Shown(), m_Session.Result(), m_Navigator.Series()))
    {
      m_Session.Notify("The contours lie across another axis; press a until it is shown, then limit the slices.");
    }
  }
  else
  {
    return false;
  }
  m_Session.Edit(std::move(draft), Focused());
  return true;
}
} // namespace cvg::viewer
