// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgDrawings.h"

#include "marks/cvgRoiLayout.h"
#include "base/cvgJoined.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
/** About one point for each pixel along a path. */
std::vector<Position>
Along(const std::vector<Position> & path)
{
  constexpr double      mostPoints = 1e6;
  std::vector<Position> points{ path[0] };
  for (std::size_t i = 1; i < path.size(); ++i)
  {
    const double length = std::ceil(std::hypot(path[i][0] - path[i - 1][0], path[i][1] - path[i - 1][1]));
    if (!(length + static_cast<double>(points.size()) < mostPoints))
    {
      throw InputError(Text("a drawn path is longer than the limit of ", mostPoints, " pixels; draw a shorter one"));
    }
    for (int step = 1; step <= length; ++step)
    {
      Position & point = points.emplace_back(path[i]);
      std::transform(point.begin(), point.end(), path[i - 1].begin(), point.begin(), [&](double to, double from) {
        return from + (to - from) * step / length;
      });
    }
  }
  return points;
}
} // namespace

std::vector<Object>
ObjectsOf(const std::vector<Drawing> & drawings)
{
  std::vector<Object>        objects;
  std::optional<std::size_t> lone;
  for (const auto & [kind, points, name] : drawings)
  {
    const bool isLone = kind == Drawing::Points && points.size() == 1;
    Object &   object =
      isLone && lone ? objects[*lone] : objects.emplace_back(Object{ static_cast<int>(objects.size()) + 1, name });
    lone = isLone ? object.label - 1 : lone;
    if (kind == Drawing::Box)
    {
      object.box = { points[0], points[0] };
      for (const Position & point : points)
      {
        std::transform(
          point.begin(), point.end(), object.box[0].begin(), object.box[0].begin(), [](double a, double b) {
            return std::min(a, b);
          });
        std::transform(
          point.begin(), point.end(), object.box[1].begin(), object.box[1].begin(), [](double a, double b) {
            return std::max(a, b);
          });
      }
    }
    else if (kind == Drawing::Outline)
    {
      const std::vector<Position> rim = Along(points);
      object.roughMask = std::make_shared<Pieces>(Pieces{ { rim, rim.size() } });
    }
    else
    {
      auto & own = kind == Drawing::Line     ? object.diameter
                   : kind == Drawing::Stroke ? object.insideStrokes
                                             : object.boundary;
      own = Joined(own, kind == Drawing::Stroke ? Along(points) : points);
    }
  }
  return objects;
}

Drawing
ParseRoi(std::string_view bytes, const ImageFile & image)
{
  using namespace roi;
  const Bytes in{ bytes, true };
  if (in.Part(0, 4) != "Iout")
  {
    throw InputError("it is not an ImageJ ROI; save it from ImageJ again");
  }
  const std::uint64_t type = in.Whole(Type, 1);
  const bool          subPixel = in.Whole(Version, 2) >= 222 && (in.Whole(OptionBits, 2) & 128U) != 0;
  const auto          side = [&](int at) {
    return static_cast<double>(in.Signed(at, 2) < -5000 ? static_cast<std::int64_t>(in.Whole(at, 2))
                                                                 : in.Signed(at, 2));
  };
  const std::uint64_t count = in.Whole(Count, 2);
  Drawing             drawing;
  if (type == Rectangle || type == Oval)
  {
    drawing = { Drawing::Box, { { side(Left), side(Top) }, { side(Right), side(Bottom) } } };
  }
  else if (type == Line)
  {
    drawing = { Drawing::Line,
                { { in.Real(Ends, 4), in.Real(Ends + 4, 4) }, { in.Real(Ends + 8, 4), in.Real(Ends + 12, 4) } } };
  }
  else
  {
    drawing.kind = type == Points                         ? Drawing::Points
                   : type == FreeLine || type == Polyline ? Drawing::Stroke
                                                          : Drawing::Outline;
    for (std::uint64_t i = 0; i < count; ++i)
    {
      drawing.points.push_back(
        subPixel ? Position{ in.Real(Coordinates + 4 * (count + i), 4), in.Real(Coordinates + 4 * (2 * count + i), 4) }
                 : Position{ side(Left) + static_cast<double>(in.Whole(Coordinates + 2 * i, 2)),
                             side(Top) + static_cast<double>(in.Whole(Coordinates + 2 * (count + i), 2)) });
    }
  }
  if (drawing.points.empty() || type == roi::Angle || type > Points || in.Whole(Subtype, 2) == 1)
  {
    throw InputError("it is a text, an angle or empty; draw points, a line, a box or an outline");
  }

  // A plain stack numbers all its planes, channels first; a hyperstack has a number for each axis.
  const std::uint64_t second = in.Whole(Version, 2) >= 218 ? in.Whole(SecondHeader, 4) : 0;
  const auto          extra = [&](int at) {
    return second > 0 && second + at + 4 <= bytes.size() ? in.Whole(second + at, 4) : 0;
  };
  const Geometry &    geometry = image.geometry;
  const std::uint64_t channels = image.ImageJChannels();
  const std::uint64_t plane = in.Whole(PlaneNumber, 4);
  const bool          byAxis = extra(SliceNumber) + extra(FrameNumber) > 0;
  if (!byAxis && plane == 0 && geometry.size[2] * geometry.size[3] > 1)
  {
    throw InputError("it does not say which slice it is on; add it to ImageJ's ROI Manager there, and save it again");
  }
  const auto          fromOne = [](std::uint64_t number) { return std::max<std::uint64_t>(1, number) - 1; };
  const std::uint64_t slice = byAxis ? fromOne(extra(image.thirdAxisIsTime ? FrameNumber : SliceNumber))
                                     : fromOne(plane) / channels % geometry.size[2];
  const std::uint64_t frame =
    byAxis ? fromOne(image.thirdAxisIsTime ? 0 : extra(FrameNumber)) : fromOne(plane) / channels / geometry.size[2];

  // An area's coordinates count from a pixel's corner, and those of points and lines from its centre.
  const double shift = drawing.kind == Drawing::Box || drawing.kind == Drawing::Outline ? 0.5 : 0;
  for (Position & point : drawing.points)
  {
    if (!(std::abs(point[0]) + std::abs(point[1]) < 1e7) || frame > MaximumSide || slice > MaximumSide)
    {
      throw InputError(CutShortMessage);
    }
    point = { point[0] - shift, point[1] - shift, static_cast<double>(slice), static_cast<double>(frame) };
  }
  drawing.name = Decode("\xFE\xFF" + std::string(in.Part(extra(NameOffset), 2 * extra(NameLength))));
  return drawing;
}
} // namespace cvg
