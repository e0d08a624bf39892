// SPDX-License-Identifier: Apache-2.0
#include "study/cvgNeighbours.h"

#include "base/cvgJoined.h"
#include "base/cvgQuantile.h"
#include "geometry/cvgPolygon.h"

namespace cvg
{
namespace
{
/** Another object's click excludes only from this many pixels away. */
constexpr int Apart = 3;

/** The nearest hide the rest, and a limit keeps each object's work the same however many there are. */
constexpr std::size_t MostPoints = 100;
} // namespace

Neighbours::Neighbours(const std::vector<Object> & objects)
{
  for (const Object & object : objects)
  {
    for (int axis = 0; axis < 3 && objects.size() > 1 && object.boundary.size() < 3; ++axis)
    {
      std::map<std::array<int, 3>, IndexPolygon> planes;
      for (const Position & position : Joined(object.inside, object.insideStrokes))
      {
        // Object::Check() refuses the others.
        if (std::all_of(position.begin(), position.end(), [](double value) { return std::abs(value) < 1e9; }))
        {
          planes[{ axis, Round(position[axis]), Round(position[3]) }].push_back(Plane{ axis }.Project(position));
        }
      }
      for (const auto & [plane, points] : planes)
      {
        for (const IndexPoint & point : ConvexHull(points))
        {
          m_Marks[plane].push_back({ object.label, point });
        }
      }
    }
  }
}

Object
Neighbours::KeepOff(Object object, int axis) const
{
  for (const Plane & plane : m_Marks.empty() ? std::vector<Plane>{} : object.MarkedPlanes(axis))
  {
    const Marks<IndexSpace> own = object.On(plane);
    const IndexPolygon      held = ConvexHull(Joined(own.Held(), own.insideStrokes));
    const auto              marks = m_Marks.find({ axis, plane.slice, plane.frame });
    if (own.boundary.size() >= 3 || !own.box.empty() || !own.diameter.empty() || !own.initial.empty() || held.empty() ||
        marks == m_Marks.end())
    {
      continue;
    }
    const std::vector<double> squares = Map(marks->second, [&, middle = Centroid(held)](const Mark & mark) {
      return mark.label == object.label ? Infinity : Dot(mark.point - middle, mark.point - middle);
    });
    const double farthest = Quantile(squares, std::min(1.0, 1.0 * MostPoints / static_cast<double>(squares.size())));
    for (std::size_t i = 0; i < squares.size(); ++i)
    {
      if (const auto & [label, point] = marks->second[i];
          label != object.label && squares[i] <= farthest && SignedDistance(held, point) > Apart)
      {
        object.outside.push_back(plane.Lift(point));
      }
    }
  }
  return object;
}
} // namespace cvg
