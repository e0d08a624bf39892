// SPDX-License-Identifier: Apache-2.0
#include "study/cvgGestures.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "geometry/cvgPolygon.h"

#include <set>
#include <utility>

namespace cvg
{
namespace
{
/** How loosely gestures are read. */
constexpr struct
{
  int    remoteness = 4;      ///< a piece's worth falls by this exponent for each squared radius from the clicks
  double farthestPiece = 1.5; ///< in its radii
  double pole = 0.35;         ///< a pole lies within this share of a diameter from its middle
  double offImage = 0.06;     ///< a click may miss the image by this share of the radius
} Leeway{};

double
Distance(const Position & a, const Position & b)
{
  return std::hypot(std::hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2], a[3] - b[3]);
}

Position
MeanOf(const std::vector<Position> & points)
{
  Position mean{};
  for (const Position & point : points)
  {
    std::transform(mean.begin(), mean.end(), point.begin(), mean.begin(), [&](double sum, double value) {
      return sum + value / static_cast<double>(points.size());
    });
  }
  return mean;
}

/** Takes the piece nearest to the clicks, or else the largest, with a warning if that leaves out much. */
void
ChooseInitial(Object & object, Warnings & warnings)
{
  std::vector<Position> clicks;
  for (const auto * points : { &object.boundary, &object.inside, &object.diameter, &object.box, &object.insideStrokes })
  {
    clicks.insert(clicks.end(), points->begin(), points->end());
  }

  // A box, a diameter or an outline of clicks is a better start than a map, which still counts as evidence.
  const bool outlined = !object.box.empty() || !object.diameter.empty() || object.boundary.size() > 2;
  if (!object.roughMask && (!object.probability || outlined))
  {
    return;
  }
  const Pieces & pieces = object.roughMask ? *object.roughMask : object.probability->Likely();
  if (pieces.empty() && clicks.empty())
  {
    throw InputError("no probability is above one half, so the map shows no object; click inside it");
  }

  // How many of its own radii a piece lies from the clicks.
  const auto remoteness = [&, clicked = MeanOf(clicks)](const Piece & piece) {
    const Position middle = MeanOf(piece.rim);
    double         radius = 0;
    for (const Position & point : piece.rim)
    {
      radius = std::max(radius, Distance(point, middle) + 0.5);
    }
    return Distance(clicked, middle) / radius;
  };
  const Piece * best = nullptr;
  double        bestWorth = 0;
  std::size_t   total = 0;
  for (const Piece & piece : pieces)
  {
    total += piece.pixels;
    const double worth = clicks.empty() ? 1 : std::exp(-Leeway.remoteness * std::pow(remoteness(piece), 2));
    if (worth > std::exp(-Leeway.remoteness * Leeway.farthestPiece * Leeway.farthestPiece) &&
        worth * static_cast<double>(piece.pixels) > bestWorth)
    {
      bestWorth = worth * static_cast<double>(piece.pixels);
      best = &piece;
    }
  }
  if (best == nullptr)
  {
    warnings.push_back(Text("the ",
                            object.roughMask ? "initial mask" : "probability map",
                            " shows no object at the clicks, so the search started from them alone"));
    object.probability = object.roughMask ? object.probability : nullptr;
    return;
  }
  object.initial = best->rim;
  if (clicks.empty() && 5 * best->pixels < 4 * total)
  {
    warnings.push_back(Text("the ",
                            object.roughMask ? "initial mask" : "probability map",
                            " has ",
                            pieces.size(),
                            " separate pieces, and only the largest was taken; click inside the one that you mean, or "
                            "give each its own label"));
  }
}

/** A click on an outline that runs along the image's edge may miss the image by a little. */
void
MoveOntoImage(Object & object, const SeriesView & series, Warnings & warnings)
{
  for (std::vector<Position> * points : { &object.boundary, &object.diameter })
  {
    for (Position & point : *points)
    {
      Position moved = point;
      for (int axis = 0; axis < 3; ++axis)
      {
        moved[axis] = series.size[axis] > 1 ? std::clamp(point[axis], -0.5, series.size[axis] - 0.5) : point[axis];
      }
      const double miss = Distance(moved, point);
      if (miss > 0.001 && miss < Leeway.offImage * Distance(point, MeanOf(*points)))
      {
        warnings.push_back("boundary point " + series.Describe(point) +
                           " lies just outside the image, so it was moved onto its edge");
        point = moved;
      }
    }
  }
}
} // namespace

void
FindDiameter(Object & object, int axis, const SeriesView & series)
{
  std::vector<Position> & points = object.boundary;
  if (points.size() > 4 || !object.inside.empty() || !object.insideStrokes.empty() || object.centre ||
      !object.diameter.empty() || !object.box.empty() || !object.initial.empty())
  {
    return;
  }
  if (const std::set<Position> distinct(points.begin(), points.end());
      distinct.size() == 2 && Round((*distinct.begin())[3]) == Round((*distinct.rbegin())[3]))
  {
    object.diameter = { points[0], *distinct.begin() == points[0] ? *distinct.rbegin() : *distinct.begin() };
    points.clear();
    return;
  }
  for (const Plane & plane : object.MarkedPlanes(axis))
  {
    const Spacing      spacing = series.Slice(plane).spacing;
    const PlanePolygon ends = Map(object.On(plane).boundary, [&](IndexPoint p) { return spacing.ToPlane(p); });
    if (ends.size() == 2 && std::all_of(points.begin(), points.end(), [&](const Position & p) {
          return plane.Holds(p) ||
                 Norm(spacing.ToPlane(plane.Project(p)) - Centroid(ends)) < Leeway.pole * Norm(ends[1] - ends[0]);
        }))
    {
      const auto first =
        std::stable_partition(points.begin(), points.end(), [&](const Position & p) { return !plane.Holds(p); });
      object.diameter.assign(first, points.end());
      points.erase(first, points.end());
      return;
    }
  }
}

Object
Interpret(const Object &     given,
          const Neighbours & neighbours,
          const Options &    options,
          const SeriesView & series,
          Warnings &         warnings)
{
  Object object = given;
  MoveOntoImage(object, series, warnings);
  object.Check(series);
  ChooseInitial(object, warnings);
  const int axis = object.AxisFor(options, series);
  FindDiameter(object, axis, series);
  return neighbours.KeepOff(std::move(object), axis);
}
} // namespace cvg
