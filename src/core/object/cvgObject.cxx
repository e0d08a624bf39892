// SPDX-License-Identifier: Apache-2.0
#include "object/cvgObject.h"

#include "base/cvgError.h"

#include <algorithm>
#include <set>

namespace cvg
{
namespace
{
/** Calls visit(kind, position) for every point but the box's corners. */
template <typename TFunction>
void
ForEachPoint(const Object & object, const TFunction & visit)
{
  for (const PointKind & kind : PointKinds)
  {
    for (const Position & position : object.*kind.points)
    {
      if (kind.points != &Object::box)
      {
        visit(kind.name, position);
      }
    }
  }
  if (object.centre)
  {
    visit("centre", *object.centre);
  }
}

/** Which of the labels 1 and 2 a scribble image's values stand for. */
std::array<int, 256>
ScribbleMeanings(const std::uint8_t * labels, std::size_t count, bool hasOtherPoints)
{
  std::array<bool, 256> seen{};
  std::for_each(labels, labels + count, [&](std::uint8_t label) { seen[label] = true; });
  std::vector<int> used;
  for (int label = 1; label < 256; ++label)
  {
    if (seen[label])
    {
      used.push_back(label);
    }
  }
  if (used.empty())
  {
    throw InputError("the scribbles are empty; paint label 1 inside the object and label 2 outside it");
  }
  if (used.size() > 1 && used.back() > 2)
  {
    throw InputError(Text(
      "the scribbles hold ", used.size(), " labels, up to ", used.back(), "; use only 1 for inside and 2 for outside"));
  }
  std::array<int, 256> meanings{ 0, 1, 2 };
  if (used.size() == 1 && !(used[0] == 2 && hasOtherPoints))
  {
    meanings[used[0]] = 1;
  }
  return meanings;
}

void
CheckGestures(const Object & object, const SeriesView & series)
{
  const std::vector<Position> & box = object.box;
  if (!box.empty() && box.size() != 2)
  {
    throw InputError(Text("the box has ", box.size(), " corners; give two opposite ones"));
  }
  if (!object.diameter.empty() && object.diameter.size() != 2)
  {
    throw InputError(Text("the diameter has ", object.diameter.size(), " ends; give two"));
  }
  if (box.empty())
  {
    return;
  }
  const std::string name = "the box from " + series.Describe(box[0]) + " to " + series.Describe(box[1]);
  int               wide = 0;
  for (int axis = 0; axis < 4; ++axis)
  {
    const auto [low, high] = std::minmax(box[0][axis], box[1][axis]);
    if (!(high >= -0.5 && low < series.size[axis] - 0.5 && std::abs(box[0][axis] - box[1][axis]) < Infinity))
    {
      throw InputError(
        name + ", in pixel indices, is outside the " + series.DescribeSize() +
        " image; give x before y, and check the space of the points, which in ITK's filters is physical");
    }
    if (axis == 3 && Round(std::max(-1.0, low)) != Round(std::min(1e9, high)))
    {
      throw InputError(name + " spans several frames; draw it in one");
    }
    wide += axis < 3 && series.size[axis] > 1 && high - low >= 1 ? 1 : 0;
  }
  if (wide < 2)
  {
    throw InputError(name + " has no area; give two opposite corners, which differ in at least two coordinates");
  }
}

int
MiddleOf(Span slices)
{
  return (slices.begin + slices.end - 1) / 2;
}
} // namespace

Span
Object::BoxSlices(int axis) const
{
  const auto within = [](double index) { return std::clamp(index, -1.0, 1e9); };
  const auto [low, high] = std::minmax(box[0][axis], box[1][axis]);
  const Span slices =
    Span::Inclusive(std::max(0, static_cast<int>(std::ceil(within(low)))), static_cast<int>(std::floor(within(high))));
  return slices.Size() > 0 ? slices : Span::Inclusive(Round(within((low + high) / 2)), Round(within((low + high) / 2)));
}

void
Object::Check(const SeriesView & series) const
{
  const auto isOnSeries = [&](const Position & position) {
    bool on = true;
    for (int axis = 0; axis < 4; ++axis)
    {
      // A hair beyond the edge is allowed in space, since physical points arrive with rounding errors.
      const double half = axis < 3 ? 0.501 : 0.5;
      on = on && position[axis] >= -half && position[axis] < series.size[axis] - 1 + half;
    }
    return on;
  };
  if (label < 1 || label > MaximumLabel)
  {
    throw InputError(Text("the label is ", label, "; give 1 to ", MaximumLabel));
  }
  CheckGestures(*this, series);
  for (const Piece & piece : roughMask ? *roughMask : Pieces{})
  {
    if (piece.rim.empty() || !std::all_of(piece.rim.begin(), piece.rim.end(), isOnSeries))
    {
      throw InputError("the initial mask is not within the " + series.DescribeSize() + " image; give one on its grid");
    }
  }
  ForEachPoint(*this, [&](const char * kind, const Position & position) {
    if (!isOnSeries(position))
    {
      throw InputError(
        Text(kind,
             " point ",
             series.Describe(position),
             ", as a pixel index, is outside the ",
             series.DescribeSize(),
             " image; give x before y, and check the space of the points, which in ITK's filters is physical"));
    }
  });
}

int
Object::ClickedAxis(const SeriesView & series) const
{
  for (int axis = 2; axis >= 0 && box.size() == 2; --axis)
  {
    if (BoxSlices(axis).Size() == 1 || series.size[axis] == 1)
    {
      return axis;
    }
  }
  const auto isFlat = [this](int axis) {
    return std::all_of(initial.begin(), initial.end(), [&](const Position & p) { return p[axis] == initial[0][axis]; });
  };
  if (box.size() == 2 || !initial.empty())
  {
    return box.size() == 2 || isFlat(2) ? 2 : isFlat(1) ? 1 : isFlat(0) ? 0 : 2;
  }

  // An axis of one pixel can only be the one across the slices.
  const auto planes = [&](int axis) { return series.size[axis] == 1 ? 0 : MarkedPlanes(axis).size(); };
  const std::array<std::size_t, 3> counts{ planes(0), planes(1), planes(2) };
  for (const int axis : { 0, 1 })
  {
    if (counts[axis] < std::min(counts[1 - axis], counts[2]))
    {
      return axis;
    }
  }
  return 2;
}

std::vector<Plane>
Object::MarkedPlanes(int axis) const
{
  std::set<std::pair<int, int>> found;
  ForEachPoint(*this, [&](const char * /*kind*/, const Position & position) {
    found.emplace(Round(position[3]), Round(position[axis]));
  });
  for (const Position & position : initial)
  {
    found.emplace(Round(position[3]), Round(position[axis]));
  }
  if (box.size() == 2)
  {
    found.emplace(Round(box[0][3]), MiddleOf(BoxSlices(axis)));
  }
  std::vector<Plane> planes(found.size());
  std::transform(found.begin(), found.end(), planes.begin(), [axis](const auto & p) {
    return Plane{ axis, p.second, p.first };
  });
  return planes;
}

Marks<IndexSpace>
Object::On(const Plane & plane) const
{
  const auto select = [&](const std::vector<Position> & positions) {
    IndexPolygon points;
    for (const Position & position : positions)
    {
      if (plane.Holds(position))
      {
        points.push_back(plane.Project(position));
      }
    }
    return points;
  };
  Marks<IndexSpace>  marks{ select(boundary), select(inside), select(outside) };
  const IndexPolygon ends = select(diameter);
  marks.boundary.insert(marks.boundary.end(), ends.begin(), ends.end());
  marks.diameter = ends.size() == 2 ? ends : IndexPolygon{};
  if (box.size() == 2 && plane.frame == Round(box[0][3]) && plane.slice == MiddleOf(BoxSlices(plane.axis)))
  {
    marks.box = { plane.Project(box[0]), plane.Project(box[1]) };
  }
  marks.insideStrokes = select(insideStrokes);
  marks.outsideStrokes = select(outsideStrokes);
  marks.initial = select(initial);
  if (centre && plane.Holds(*centre))
  {
    marks.centre = plane.Project(*centre);
  }
  if (tangent && (boundary.empty() || plane.Holds(boundary[0])))
  {
    marks.tangent = plane.Project(*tangent);
  }
  return marks;
}

void
Object::AddScribbles(const std::uint8_t * labels, const std::array<int, 4> & grid)
{
  const std::size_t count = static_cast<std::size_t>(grid[0]) * grid[1] * grid[2] * grid[3];
  const auto        meanings = ScribbleMeanings(labels,
                                         count,
                                         !boundary.empty() || !inside.empty() || centre || !diameter.empty() ||
                                           !box.empty() || roughMask || probability);
  for (std::size_t i = 0; i < count; ++i)
  {
    const int meaning = meanings[labels[i]];
    if (meaning == 0)
    {
      continue;
    }
    // Pixels amid a painted area say nothing that its rim does not, in whichever plane it was painted.
    Position position{};
    int      surrounded = 0;
    int      rims = 0;
    for (std::size_t axis = 0, stride = 1; axis < 4; stride *= grid[axis++])
    {
      const auto index = static_cast<int>(i / stride % grid[axis]);
      position[axis] = index;
      const int alike = (index > 0 && labels[i - stride] == labels[i] ? 1 : 0) +
                        (index + 1 < grid[axis] && labels[i + stride] == labels[i] ? 1 : 0);
      surrounded += axis < 3 && alike == 2 ? 1 : 0;
      rims += axis < 3 && alike == 1 ? 1 : 0;
    }
    if (surrounded < 2 || rims > 0)
    {
      (meaning == 1 ? insideStrokes : outsideStrokes).push_back(position);
    }
  }
}

void
AddRoughMasks(std::vector<Object> & objects, std::map<int, Pieces> labels)
{
  const bool onlyOne = objects.size() == 1 && labels.size() == 1;
  for (auto & entry : labels)
  {
    const auto same =
      std::find_if(objects.begin(), objects.end(), [&](const Object & o) { return onlyOne || o.label == entry.first; });
    (same == objects.end() ? objects.emplace_back(Object{ entry.first }) : *same).roughMask =
      std::make_shared<Pieces>(std::move(entry.second));
  }
}

void
AddProbability(std::vector<Object> & objects, const SeriesView & values, const std::string & file)
{
  const auto map = std::make_shared<ProbabilityMap>(values);
  map->file = file;
  objects.resize(std::max<std::size_t>(1, objects.size()));
  for (Object & object : objects)
  {
    object.probability = map;
  }
}

void
MergeObjects(std::vector<Object> & objects, const std::vector<Object> & more)
{
  std::map<int, std::size_t> places;
  for (std::size_t i = 0; i < objects.size(); ++i)
  {
    places.emplace(objects[i].label, i);
  }
  for (const Object & object : more)
  {
    const auto [place, isNew] = places.emplace(object.label, objects.size());
    if (isNew)
    {
      objects.push_back(object);
      continue;
    }
    Object * same = &objects[place->second];
    for (const PointKind & kind : PointKinds)
    {
      std::vector<Position> & points = same->*kind.points;
      points.insert(points.end(), (object.*kind.points).begin(), (object.*kind.points).end());
    }
    same->roughMask = same->roughMask ? same->roughMask : object.roughMask;
    same->centre = object.centre ? object.centre : same->centre;
    same->tangent = object.tangent ? object.tangent : same->tangent;
    same->probability = same->probability ? same->probability : object.probability;
    same->own = Overridden(same->own, object.own);
    same->name = same->name.empty() ? object.name : same->name;
  }
}
} // namespace cvg
