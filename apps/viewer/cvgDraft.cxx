// SPDX-License-Identifier: Apache-2.0
#include "cvgDraft.h"

#include <algorithm>
#include <set>

namespace cvg::viewer
{
namespace
{
using Pixel = std::pair<int, int>;

template <typename TObject>
auto &
PointsOf(TObject & object, Kind kind)
{
  return object.*PointKinds[static_cast<std::size_t>(kind)].points;
}

Pixel
PixelOf(IndexPoint point)
{
  return { Round(point.x), Round(point.y) };
}

std::set<Pixel>
PixelsOn(const Plane & plane, const std::vector<Position> & points)
{
  std::set<Pixel> pixels;
  for (const Position & point : points)
  {
    if (plane.Holds(point))
    {
      pixels.insert(PixelOf(plane.Project(point)));
    }
  }
  return pixels;
}

std::vector<Pixel>
Neighbours(const Pixel & pixel, const std::set<Pixel> & among)
{
  std::vector<Pixel> found;
  for (int i = 0; i < 9; ++i)
  {
    const Pixel other{ pixel.first + i % 3 - 1, pixel.second + i / 3 - 1 };
    if (other != pixel && among.count(other) > 0)
    {
      found.push_back(other);
    }
  }
  return found;
}
} // namespace

std::size_t
Draft::CountPoints() const
{
  std::size_t count = 0;
  for (const Object & object : objects)
  {
    for (const PointKind & kind : PointKinds)
    {
      count += (object.*kind.points).size();
    }
  }
  return count;
}

const Object *
Draft::Find(int label) const
{
  const auto found = std::find_if(objects.begin(), objects.end(), [=](const Object & o) { return o.label == label; });
  return found == objects.end() ? nullptr : &*found;
}

std::vector<Position> &
Draft::Points(int label, Kind kind)
{
  const auto place = std::find_if(objects.begin(), objects.end(), [=](const Object & o) { return o.label >= label; });
  return PointsOf(place != objects.end() && place->label == label ? *place : *objects.insert(place, { label }), kind);
}

std::vector<Mark>
Draft::MarksOn(const Plane & plane) const
{
  std::vector<Mark> marks;
  for (const Object & object : objects)
  {
    for (std::size_t k = 0; k < PointKinds.size(); ++k)
    {
      const auto                    kind = static_cast<Kind>(k);
      const std::vector<Position> & points = PointsOf(object, kind);
      const std::set<Pixel>         pixels = PixelsOn(plane, points);
      for (std::size_t i = 0; i < points.size(); ++i)
      {
        if (plane.Holds(points[i]))
        {
          const IndexPoint place = plane.Project(points[i]);
          const bool       painted = PointKinds[k].isStroke || ((kind == Kind::Inside || kind == Kind::Outside) &&
                                                          !Neighbours(PixelOf(place), pixels).empty());
          marks.push_back({ object.label, kind, i, place, painted });
        }
      }
    }
  }
  return marks;
}

void
Draft::Paint(int label, Kind kind, const Plane & plane, const IndexPolygon & path)
{
  std::vector<Position> & points = Points(label, kind);
  std::set<Pixel>         painted = PixelsOn(plane, points);
  for (std::size_t i = 1; i < path.size(); ++i)
  {
    const IndexPoint side = path[i] - path[i - 1];
    const int        steps = static_cast<int>(Norm(side)) + 1;
    for (int step = 0; step <= steps; ++step)
    {
      const Pixel pixel = PixelOf(path[i - 1] + (1.0 * step / steps) * side);
      if (painted.insert(pixel).second)
      {
        points.push_back(plane.Lift({ 1.0 * pixel.first, 1.0 * pixel.second }));
      }
    }
  }
}

void
Draft::DrawBox(int label, const Plane & plane, IndexPoint from, IndexPoint to)
{
  std::vector<Position> & box = Points(label, Kind::Box);
  std::vector<Position>   corners{ plane.Lift(from), plane.Lift(to) };
  for (std::size_t i = 0; i < 2 && box.size() == 2 && Find(label)->BoxSlices(plane.axis).Contains(plane.slice); ++i)
  {
    corners[i][plane.axis] = box[i][plane.axis];
  }
  box = corners;
}

void
Draft::Erase(const Mark & mark, const Plane & plane)
{
  std::vector<Position> & points = Points(mark.label, mark.kind);
  if (mark.kind == Kind::Diameter || mark.kind == Kind::Box)
  {
    points.clear();
    return;
  }
  if (!mark.painted)
  {
    points.erase(points.begin() + static_cast<std::ptrdiff_t>(mark.index));
    return;
  }
  std::set<Pixel> kept = PixelsOn(plane, points);
  for (std::vector<Pixel> front{ PixelOf(mark.place) }; !front.empty();)
  {
    const Pixel pixel = front.back();
    front.pop_back();
    if (kept.erase(pixel) > 0)
    {
      const std::vector<Pixel> touching = Neighbours(pixel, kept);
      front.insert(front.end(), touching.begin(), touching.end());
    }
  }
  const auto erased = [&](const Position & p) { return plane.Holds(p) && kept.count(PixelOf(plane.Project(p))) == 0; };
  points.erase(std::remove_if(points.begin(), points.end(), erased), points.end());
}

Draft
Draft::Finished() const
{
  Draft finished{ { {}, options } };
  std::copy_if(objects.begin(), objects.end(), std::back_inserter(finished.objects), [](const Object & object) {
    return !object.inside.empty() || !object.insideStrokes.empty() || object.boundary.size() >= 3 ||
           !object.diameter.empty() || !object.box.empty() || object.roughMask || object.probability;
  });
  return finished;
}

bool
Draft::operator==(const Draft & other) const
{
  return objects == other.objects && options == other.options;
}
} // namespace cvg::viewer
