// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgDrawings.h"


#include "base/cvgJoined.h"
#include "geometry/cvgPolygon.h"

#include <set>
#include <utility>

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

IndexPoint
InSlice(const Position & point)
{
  return { point[0], point[1] };
}

/** Outlines that share a slice are separate pieces; the largest of each slice make one. */
Pieces
PiecesOfOutlines(std::vector<std::vector<Position>> outlines)
{
  const auto areaOf = [](const std::vector<Position> & outline) {
    return std::min(1e12, std::abs(Area(Map(outline, InSlice))));
  };
  std::stable_sort(
    outlines.begin(), outlines.end(), [&](const auto & a, const auto & b) { return areaOf(a) > areaOf(b); });
  Pieces                              pieces(1);
  std::set<std::pair<double, double>> planes;
  for (const std::vector<Position> & outline : outlines)
  {
    Piece & piece = planes.emplace(outline[0][2], outline[0][3]).second ? pieces[0] : pieces.emplace_back();
    piece.rim = Joined(std::move(piece.rim), Along(outline));
    piece.pixels += static_cast<std::size_t>(areaOf(outline)) + 1;
  }
  return pieces;
}

/** Whether two lines meet within half a pixel, well within both and at a clear angle. */
bool
LinesCross(const std::vector<Position> & first, const std::vector<Position> & second)
{
  const auto between = [](const Position & from, const Position & to) {
    return Position{ to[0] - from[0], to[1] - from[1], to[2] - from[2], to[3] - from[3] };
  };
  const auto dot = [](const Position & p, const Position & q) {
    return p[0] * q[0] + p[1] * q[1] + p[2] * q[2] + p[3] * q[3];
  };
  const Position u = between(first[0], first[1]);
  const Position v = between(second[0], second[1]);
  const Position w = between(first[0], second[0]);
  const double   spread = dot(u, u) * dot(v, v) - dot(u, v) * dot(u, v);
  const double   s = (dot(w, u) * dot(v, v) - dot(w, v) * dot(u, v)) / spread;
  const double   t = (dot(w, u) * dot(u, v) - dot(w, v) * dot(u, u)) / spread;
  double         gap = 0;
  for (int axis = 0; axis < 4; ++axis)
  {
    gap = std::hypot(gap, w[axis] + t * v[axis] - s * u[axis]);
  }
  return spread > 0.25 * dot(u, u) * dot(v, v) && std::abs(s - 0.5) < 0.45 && std::abs(t - 0.5) < 0.45 && gap < 0.5;
}
} // namespace

Drawing
EllipseOf(const Position & centre, IndexPoint a, IndexPoint b)
{
  constexpr int vertices = 64;
  const bool    isUpright = std::min(std::abs(a.x) + std::abs(b.y), std::abs(a.y) + std::abs(b.x)) < 0.01;
  Drawing       drawing{ isUpright ? Drawing::Box : Drawing::Outline, {} };
  for (int i = 0; i <= vertices; ++i)
  {
    const IndexPoint p = InSlice(centre) + std::cos(2 * Pi * i / vertices) * a + std::sin(2 * Pi * i / vertices) * b;
    drawing.points.push_back({ p.x, p.y, centre[2], centre[3] });
  }
  return drawing;
}

Drawing
EllipseIn(const std::vector<Position> & corners)
{
  if (corners.size() != 4 ||
      std::any_of(corners.begin(), corners.end(), [&](const Position & p) { return p[2] != corners[0][2]; }))
  {
    return { Drawing::Box, corners };
  }
  const IndexPolygon p = Map(corners, InSlice);
  const IndexPoint   middle = 0.5 * (p[0] + p[2]);
  const Drawing      ellipse =
    EllipseOf({ middle.x, middle.y, corners[0][2], corners[0][3] }, 0.5 * (p[1] - p[0]), 0.5 * (p[3] - p[0]));
  return ellipse.kind == Drawing::Box ? Drawing{ Drawing::Box, corners } : ellipse;
}

std::vector<Object>
WithAxesJoined(std::vector<Object> objects)
{
  const auto isLine = [](const Object & object) { return object.diameter.size() == 2 && object.boundary.empty(); };
  for (std::size_t i = 0; i < objects.size(); ++i)
  {
    Object &   object = objects[i];
    const auto other =
      std::find_if(isLine(object) ? objects.begin() + i + 1 : objects.end(), objects.end(), [&](const Object & o) {
        return isLine(o) && LinesCross(object.diameter, o.diameter);
      });
    if (other != objects.end())
    {
      object.boundary = Joined(std::exchange(object.diameter, {}), other->diameter);
      std::for_each(
        other + 1, objects.end(), [&](Object & later) { later.label -= later.label > other->label ? 1 : 0; });
      objects.erase(other);
    }
  }
  return objects;
}

std::vector<Object>
ObjectsOf(const std::vector<Drawing> & drawings)
{
  std::vector<Object>                                       objects;
  std::map<int, std::size_t>                                places; // by label
  std::map<std::size_t, std::vector<std::vector<Position>>> outlines;
  std::set<int>                                             taken;
  std::for_each(drawings.begin(), drawings.end(), [&](const Drawing & drawing) { taken.insert(drawing.label); });
  int unused = 0;
  int lone = 0;
  int label = 0;
  for (const auto & [kind, points, name, given] : drawings)
  {
    const bool isLone = kind == Drawing::Points && points.size() == 1 && given == 0;
    label = given > 0 ? given : given == Drawing::AsBefore ? label : isLone ? lone : 0;
    while (label == 0)
    {
      label = taken.count(++unused) > 0 ? 0 : unused;
    }
    lone = isLone ? label : lone;
    if (places.emplace(label, objects.size()).second)
    {
      objects.push_back({ label, name == Text("Label ", label) ? "" : name });
    }
    Object & object = objects[places[label]];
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
      outlines[places[label]].push_back(points);
    }
    else
    {
      auto & own = kind == Drawing::Line     ? object.diameter
                   : kind == Drawing::Inside ? object.inside
                   : kind == Drawing::Stroke ? object.insideStrokes
                                             : object.boundary;
      own = Joined(own, kind == Drawing::Stroke ? Along(points) : points);
    }
  }
  for (std::size_t i = 0; i < objects.size(); ++i)
  {
    Object & object = objects[i];
    object.roughMask = outlines.count(i) > 0 ? std::make_shared<Pieces>(PiecesOfOutlines(outlines[i])) : nullptr;
    object.boundary =
      object.diameter.size() > 2 ? Joined(object.boundary, std::exchange(object.diameter, {})) : object.boundary;
  }
  return WithAxesJoined(objects);
}
} // namespace cvg
