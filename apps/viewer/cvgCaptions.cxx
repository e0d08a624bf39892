// SPDX-License-Identifier: Apache-2.0
#include "cvgCaptions.h"

#include "base/cvgError.h"

#include <algorithm>
#include <cctype>
#include <iomanip>

namespace cvg::viewer
{
namespace
{
constexpr const char * Gap = "     ";

constexpr std::array<std::pair<const char *, const char *>, 23> Help{ {
  { "b, i, o", "Choose boundary, inside or outside points" },
  { "d, e", "Drag a diameter, or a box that encloses the object" },
  { "Space", "The next reading of one click or of scribbles" },
  { "Click", "Add a point" },
  { "Drag", "Move a point, or paint inside or outside" },
  { "Right click, Delete", "Remove the point or scribble under the pointer" },
  { "z, y", "Undo, redo" },
  { "n, Tab, 1 to 9", "New object, next object, object by label" },
  { "x", "Remove the object" },
  { "m, c", "Next model; convexity on or off" },
  { "t", "Follow dents, or stay convex" },
  { "Right drag", "Window and level" },
  { "Ctrl+wheel, +, -", "Zoom" },
  { "Middle drag, Shift+drag", "Pan" },
  { "r", "Reset the view" },
  { "Wheel, Up, Down", "Change the slice" },
  { "Left, Right", "Change the frame" },
  { "a", "Slice across the next axis, through the pointer" },
  { "v", "A solid, a stack, or whichever suits the object" },
  { "p", "Propagate, or keep to the clicked slices" },
  { "Square brackets", "Make this the first or the last slice" },
  { "Drag, wheel in 3D", "Turn and zoom the surface" },
  { "s, q", "Save, close" },
} };

/** About three significant digits, and never an exponent for a large number. */
std::string
Figure(double value)
{
  const double size = std::abs(value);
  return size < 1 ? Text(std::setprecision(3), value)
                  : Text(std::fixed,
                         std::setprecision(size < 10    ? 2
                                           : size < 100 ? 1
                                                        : 0),
                         value);
}

std::string
Between(const std::vector<double> & interval)
{
  return Text(" (", Figure(interval[0]), " to ", Figure(interval[1]), ')');
}

std::string
Sentence(std::string text)
{
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text + '.';
}

/** The parts of the status that the title has too. */
std::vector<std::string>
Whereabouts(const Draft & draft, const SeriesView & series, const Controller & controller)
{
  const auto [label, plane] = controller.Focused();
  const Object * object = draft.Find(label);
  const auto     wordFor = [&](const char * option) {
    return std::get<std::string>(OptionNamed(option).Of(draft.options));
  };
  std::vector<std::string> parts{
    Text("object ", label, object != nullptr && !object->name.empty() ? " (" + object->name + ')' : ""),
    Text("adding ", PointKinds[static_cast<std::size_t>(controller.Tool())].name),
    wordFor("model") + (draft.options.convex ? "" : ", not convex") + (draft.options.dents ? ", with dents" : "")
  };
  if (series.size[2] > 1)
  {
    const std::optional<Span> & slices = draft.options.slices;
    parts.push_back(draft.options.thirdAxisIsTime ? Text("frame ", plane.slice)
                                                  : Text("slice ", "xyz"[plane.axis], " = ", plane.slice));
    parts.push_back(slices ? Text("kept to ", slices->begin, ':', slices->end - 1) : "propagating");
  }
  if (object != nullptr && draft.AlternativeOf(*object) > 1)
  {
    parts.push_back(Text("reading ", draft.AlternativeOf(*object)));
  }
  if (draft.options.shape != ShapeRequest::Auto)
  {
    parts.push_back("as a " + wordFor("shape"));
  }
  if (series.size[3] > 1)
  {
    parts.push_back(Text("frame ", plane.frame));
  }
  return parts;
}

std::string
Measured(const Session & session, const Focus & focus, const Geometry & geometry)
{
  std::string text;
  if (const Outline * outline = session.OutlineAt(focus))
  {
    const Measurements & size = outline->measurements;
    const std::string    unit = geometry.calibrated ? ' ' + geometry.unit : " px";
    text = Text("area ",
                Figure(size.area),
                unit,
                "\u00B2",
                Between(outline->uncertainty.Interval(size.area)),
                Gap,
                "perimeter ",
                Figure(size.perimeter),
                unit,
                Gap) +
           Text("diameters ", Figure(size.longestDiameter), " \u00D7 ", Figure(size.shortestDiameter), unit, Gap) +
           Text("bridged (dashed) ", Round(100 * (1 - outline->support)), '%', Gap);
  }
  for (const ObjectResult & object : session.Result().objects)
  {
    if (object.label == focus.label && !object.surfaces.empty())
    {
      const Surface & surface = object.surfaces[focus.plane.frame];
      const double    volume = geometry.ReportedVolume(surface.volume);
      text += Text(NameOf(object.shape),
                   " of ",
                   Figure(volume),
                   ' ',
                   geometry.VolumeUnits(),
                   Between(surface.uncertainty.Interval(volume)));
      const int axis = focus.plane.axis;
      text += Text(Gap, "next click (ring) at ", "xyz"[axis], " = ", Round(object.nextClick.at(axis)));
    }
  }
  return text;
}

std::pair<std::string, Captions::Tone>
Message(const Session & session, const Focus & focus)
{
  using Tone = Captions::Tone;
  if (!session.Notice().empty())
  {
    return { session.Notice(), Tone::Warning };
  }
  if (!session.Error().empty())
  {
    return { Sentence(session.Error()) + " Press z to undo.", Tone::Error };
  }
  if (session.Current().Finished().Find(focus.label) == nullptr)
  {
    return { "Click three or more points round the outline; or press i and click inside, d and drag a diameter, or e "
             "and drag a box.",
             Tone::Plain };
  }
  for (const ObjectResult & object : session.Result().objects)
  {
    if (object.label == focus.label &&
        (object.shape == Shape::Solid || (object.doubtful && object.sections.size() == 1)) && !object.warnings.empty())
    {
      return { Sentence(object.warnings.back()), Tone::Warning };
    }
  }
  const Outline * outline = session.OutlineAt(focus);
  return { outline == nullptr || outline->warnings.empty() ? "" : Sentence(outline->warnings[0]), Tone::Warning };
}

std::string
State(const Session & session, const Controller & controller)
{
  if (session.Asking() != Session::Question::None)
  {
    return session.Asking() == Session::Question::Close ? "save before closing?" : "replace the files?";
  }
  if (controller.Dragging() || session.Busy())
  {
    return controller.Dragging() ? "dragging" : "working";
  }
  return session.Error().empty() ? "ready" : "no contour: " + session.Error();
}
} // namespace

Captions::Captions(const std::string & name,
                   const Geometry &    geometry,
                   const Session &     session,
                   const Navigator &   navigator,
                   const Controller &  controller)
  : measurements(Measured(session, controller.Focused(), geometry))
  , keys("b boundary    i inside    o outside    right click deletes    z undo    n new object    m model    s save    "
         "q close    h all keys")
{
  const std::size_t points = session.Current().CountPoints();
  title = Text(name, session.Unsaved() ? " (unsaved)" : "", " | ", points, points == 1 ? " point" : " points");
  for (const std::string & part : Whereabouts(session.Current(), navigator.Series(), controller))
  {
    title += " | " + part;
    status += part + Gap;
  }
  title += " | " + State(session, controller);
  status += Text("window ", Figure(navigator.ContrastWindow()), ", level ", Figure(navigator.ContrastLevel()));
  if (session.Busy())
  {
    status += Text(Gap, "working", session.Percent() > 0 ? Text(' ', session.Percent(), '%') : "");
  }
  std::tie(message, tone) = Message(session, controller.Focused());
  if (controller.ShowsHelp())
  {
    for (const auto & [key, action] : Help)
    {
      helpKeys += Text(key, '\n');
      helpActions += Text(action, '\n');
    }
  }
}
} // namespace cvg::viewer
