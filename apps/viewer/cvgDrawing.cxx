// SPDX-License-Identifier: Apache-2.0
#include "cvgDrawing.h"

#include "object/cvgSurfaces.h"


#include <algorithm>
#include <set>

namespace cvg::viewer
{
namespace
{
constexpr std::array<Rgb, PointKinds.size()> MarkColours{ Colours::Boundary, Colours::Inside, Colours::Outside,
                                                          Colours::Boundary, Colours::Box,    Colours::Inside,
                                                          Colours::Outside };

struct Pen
{
  const Navigator &             navigator;
  std::vector<Drawing::Shape> & shapes;

  void
  Line(ScreenPoint from, ScreenPoint to, double width, const Rgb & colour) const
  {
    const ScreenPoint side = 0.5 * width * TurnRight(Unit(to - from));
    shapes.push_back({ { from + side, to + side, to - side, from - side }, colour });
  }

  void
  Disc(ScreenPoint centre, double radius, const Rgb & colour) const
  {
    constexpr int    corners = 16;
    Drawing::Shape & disc = shapes.emplace_back(Drawing::Shape{ {}, colour });
    for (int i = 0; i < corners; ++i)
    {
      disc.corners.push_back(centre + radius * ScreenPoint::Direction(2 * Pi * i / corners));
    }
  }

  /** Solid where the image supports it, and dashed where it bridges a gap. */
  void
  Sides(const std::vector<CutSide> & sides, double width) const
  {
    constexpr double dash = 7;
    constexpr double period = 12;
    double           phase = 0;
    for (const CutSide & cut : sides)
    {
      const ScreenPoint from = navigator.ToScreen(cut.from);
      const ScreenPoint side = navigator.ToScreen(cut.to) - from;
      const double      length = Norm(side);
      if (cut.supported)
      {
        Line(from, from + side, width, Colours::Supported);
        continue;
      }
      for (int count = 0; count * period - phase < length; ++count)
      {
        const double begin = std::max(0.0, count * period - phase);
        const double end = std::min(length, count * period - phase + dash);
        if (end > begin)
        {
          Line(from + begin * Unit(side), from + end * Unit(side), width, Colours::Bridged);
        }
      }
      phase = std::fmod(phase + length, period);
    }
  }

  void
  Contour(const Outline & outline, double width) const
  {
    std::vector<CutSide> sides(outline.contour.size());
    for (std::size_t i = 0; i < sides.size(); ++i)
    {
      sides[i] = { outline.contour[i], outline.contour[(i + 1) % sides.size()], outline.IsSupported(i) };
    }
    Sides(sides, width);
  }

  /** The diameter, and the box if the plane passes through it. */
  void
  Gestures(const Object & object, const Plane & plane) const
  {
    const auto line = [this](IndexPoint from, IndexPoint to, const Rgb & colour) {
      Line(navigator.ToScreen(from), navigator.ToScreen(to), 1.25, colour);
    };
    if (const auto & ends = object.diameter; ends.size() == 2 && plane.Holds(ends[0]) && plane.Holds(ends[1]))
    {
      line(plane.Project(ends[0]), plane.Project(ends[1]), Colours::Boundary);
    }
    if (const auto & box = object.box;
        box.size() == 2 && Round(box[0][3]) == plane.frame && object.BoxSlices(plane.axis).Contains(plane.slice))
    {
      const IndexPoint a = plane.Project(box[0]);
      const IndexPoint b = plane.Project(box[1]);
      for (const IndexPoint & corner : { IndexPoint{ a.x, b.y }, IndexPoint{ b.x, a.y } })
      {
        line(a, corner, Colours::Box);
        line(b, corner, Colours::Box);
      }
    }
  }

  /** A ring round the place where a boundary point would help most, if it lies in this plane. */
  void
  NextClick(const std::vector<double> & indices, const Plane & plane) const
  {
    constexpr int    sides = 16;
    constexpr double radius = 9;
    Position         place{};
    std::copy(indices.begin(), indices.end(), place.begin());
    const auto corner = [&](int i) {
      return navigator.ToScreen(plane.Project(place)) + radius * ScreenPoint::Direction(2 * Pi * i / sides);
    };
    for (int i = 0; i < sides && plane.Holds(place); ++i)
    {
      Line(corner(i), corner(i + 1), 1.5, Colours::NextClick);
    }
  }

  void
  Annotation(const Mark & mark, double radius) const
  {
    const ScreenPoint centre = navigator.ToScreen(mark.place);
    const Rgb &       colour = MarkColours[static_cast<std::size_t>(mark.kind)];
    if (mark.painted)
    {
      const ScreenPoint scale = navigator.Scale();
      const ScreenPoint half{ std::max(1.5, std::abs(scale.x) / 2), 0 };
      Line(centre - half, centre + half, std::max(3.0, std::abs(scale.y)), colour);
      return;
    }
    Disc(centre, radius + 1.5, {});
    Disc(centre, radius, colour);
  }
};
} // namespace

Drawing::Drawing(const Session & session, const Navigator & navigator, int label)
{
  const Pen     pen{ navigator, shapes };
  const Plane & plane = navigator.Shown();
  const auto    widthOf = [label](int other) { return other == label ? 2.5 : 1.25; };
  std::set<int> shown{ label };
  for (const ObjectResult & object : session.Result().objects)
  {
    shown.insert(object.label);
    if (object.label == label)
    {
      pen.NextClick(object.nextClick, plane);
    }
    // With dents a slice may have further pieces.
    for (std::size_t i = 1; i < object.sections.size(); ++i)
    {
      if (object.sections[i].plane == plane && object.sections[i - 1].plane == plane)
      {
        pen.Contour(object.sections[i].outline, widthOf(object.label));
      }
    }
    if (object.Key().plane.axis != plane.axis && !object.surfaces.empty())
    {
      pen.Sides(CutThrough(object.surfaces[plane.frame], plane, navigator.Series()), widthOf(object.label));
    }
  }
  for (const int other : shown)
  {
    if (const Outline * outline = session.OutlineAt({ other, plane }))
    {
      pen.Contour(*outline, widthOf(other));
      if (shown.size() > 1)
      {
        const auto corners = Map(outline->contour, [&](IndexPoint point) { return navigator.ToScreen(point); });
        const auto lower = [](ScreenPoint a, ScreenPoint b) { return a.y < b.y; };
        labels.emplace_back(other, *std::max_element(corners.begin(), corners.end(), lower) + ScreenPoint{ 0, 8 });
      }
    }
  }
  for (const Object & object : session.Current().objects)
  {
    pen.Gestures(object, plane);
  }
  for (const Mark & mark : session.Current().MarksOn(plane))
  {
    pen.Annotation(mark, mark.label == label ? 4.5 : 3);
  }
}

void
Drawing::MarkPlane(const Navigator & navigator, const Plane & other)
{
  constexpr double  length = 12;
  const Pen         pen{ navigator, shapes };
  const ScreenPoint place = navigator.ToScreen({ 1.0 * other.slice, 1.0 * other.slice });
  const bool        upright = other.axis == navigator.Shown().AxisX();
  const ScreenPoint first = upright ? ScreenPoint{ place.x, 0 } : ScreenPoint{ 0, place.y };
  const ScreenPoint last =
    upright ? ScreenPoint{ place.x, navigator.Size().y } : ScreenPoint{ navigator.Size().x, place.y };
  for (const auto & [from, to] : { std::pair{ first, last }, { last, first } })
  {
    pen.Line(from, from + length * Unit(to - from), 2, { 120, 200, 255 });
  }
}
} // namespace cvg::viewer
