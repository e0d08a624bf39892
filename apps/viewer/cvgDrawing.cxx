// SPDX-License-Identifier: Apache-2.0
#include "cvgDrawing.h"


#include <algorithm>
#include <set>

namespace cvg::viewer
{
namespace
{
constexpr std::array<Rgb, 3> MarkColours{ Colours::Boundary, Colours::Inside, Colours::Outside };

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
  Contour(const Outline & outline, double width) const
  {
    constexpr double dash = 7;
    constexpr double period = 12;
    double           phase = 0;
    for (std::size_t i = 0; i < outline.contour.size(); ++i)
    {
      const std::size_t next = (i + 1) % outline.contour.size();
      const ScreenPoint from = navigator.ToScreen(outline.contour[i]);
      const ScreenPoint side = navigator.ToScreen(outline.contour[next]) - from;
      const double      length = Norm(side);
      if (outline.IsSupported(i))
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

  /** The rim of an object's mask, for a plane that cuts through its contours. */
  void
  MaskRim(const StudyResult & result, int label, double width) const
  {
    const Plane &                 plane = navigator.Shown();
    const std::array<int, 4> &    size = navigator.Series().size;
    std::set<std::pair<int, int>> pixels;
    for (const LabelRun & run : result.runs)
    {
      for (int i = 0; i < run.count && run.label == label; ++i)
      {
        std::array<int, 4> index{};
        for (std::size_t axis = 0, rest = run.first + i * run.stride; axis < 4; rest /= size[axis++])
        {
          index[axis] = static_cast<int>(rest % size[axis]);
        }
        if (index[plane.axis] == plane.slice && index[3] == plane.frame)
        {
          pixels.emplace(index[plane.AxisX()], index[plane.AxisY()]);
        }
      }
    }
    for (const auto & [x, y] : pixels)
    {
      for (const auto & [dx, dy] : { std::pair{ 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } })
      {
        if (pixels.count({ x + dx, y + dy }) == 0)
        {
          const IndexPoint out{ 0.5 * dx, 0.5 * dy };
          const IndexPoint middle = IndexPoint{ 1.0 * x, 1.0 * y } + out;
          Line(navigator.ToScreen(middle - TurnRight(out)),
               navigator.ToScreen(middle + TurnRight(out)),
               width,
               Colours::Supported);
        }
      }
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
    if (object.Key().plane.axis != plane.axis)
    {
      pen.MaskRim(session.Result(), object.label, widthOf(object.label));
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
  for (const Mark & mark : session.Current().MarksOn(plane))
  {
    pen.Annotation(mark, mark.label == label ? 4.5 : 3);
  }
}
} // namespace cvg::viewer
