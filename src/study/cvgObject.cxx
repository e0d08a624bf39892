// SPDX-License-Identifier: Apache-2.0
#include "study/cvgObject.h"

#include "base/cvgError.h"

#include <algorithm>
#include <set>

namespace cvg
{
namespace
{
/** Calls visit(kind, position) for every point. */
template <typename TFunction>
void
ForEachPoint(const Object & object, const TFunction & visit)
{
  for (const auto & [kind, member] : PointKinds)
  {
    for (const Position & position : object.*member)
    {
      visit(kind, position);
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
} // namespace

void
Object::Check(const SeriesView & series) const
{
  if (label < 1 || label > MaximumLabel)
  {
    throw InputError(Text("the label is ", label, "; give 1 to ", MaximumLabel));
  }
  ForEachPoint(*this, [&](const char * kind, const Position & position) {
    for (int axis = 0; axis < 4; ++axis)
    {
      // A hair beyond the edge is allowed in space, since physical points arrive with rounding errors.
      const double half = axis < 3 ? 0.501 : 0.5;
      if (!(position[axis] >= -half && position[axis] < series.size[axis] - 1 + half))
      {
        throw InputError(Text(kind,
                              " point ",
                              series.Describe(position),
                              ", as a pixel index, is outside the ",
                              series.DescribeSize(),
                              " image; give x before y, and check the space of the points"));
      }
    }
  });
}

int
Object::ClickedAxis(const SeriesView & series) const
{
  // An axis of one pixel can only be the one across the slices.
  const auto planes = [&](int axis) { return series.size[axis] == 1 ? 0 : AnnotatedPlanes(axis).size(); };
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
Object::AnnotatedPlanes(int axis) const
{
  std::set<std::pair<int, int>> found;
  ForEachPoint(*this, [&](const char * /*kind*/, const Position & position) {
    found.emplace(Round(position[3]), Round(position[axis]));
  });
  std::vector<Plane> planes(found.size());
  std::transform(found.begin(), found.end(), planes.begin(), [axis](const auto & p) {
    return Plane{ axis, p.second, p.first };
  });
  return planes;
}

Annotations<IndexSpace>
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
  Annotations<IndexSpace> annotations{ select(boundary), select(inside), select(outside) };
  if (centre && plane.Holds(*centre))
  {
    annotations.centre = plane.Project(*centre);
  }
  if (tangent && (boundary.empty() || plane.Holds(boundary[0])))
  {
    annotations.tangent = plane.Project(*tangent);
  }
  return annotations;
}

void
Object::AddScribbles(const std::uint8_t * labels, const std::array<int, 4> & size)
{
  const std::size_t count = static_cast<std::size_t>(size[0]) * size[1] * size[2] * size[3];
  const auto        meanings = ScribbleMeanings(labels, count, !boundary.empty() || !inside.empty() || centre);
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
    for (std::size_t axis = 0, stride = 1; axis < 4; stride *= size[axis++])
    {
      const auto index = static_cast<int>(i / stride % size[axis]);
      position[axis] = index;
      const int alike = (index > 0 && labels[i - stride] == labels[i] ? 1 : 0) +
                        (index + 1 < size[axis] && labels[i + stride] == labels[i] ? 1 : 0);
      surrounded += axis < 3 && alike == 2 ? 1 : 0;
      rims += axis < 3 && alike == 1 ? 1 : 0;
    }
    if (surrounded < 2 || rims > 0)
    {
      (meaning == 1 ? inside : outside).push_back(position);
    }
  }
}

void
MergeObjects(std::vector<Object> & objects, const std::vector<Object> & more)
{
  for (const Object & object : more)
  {
    const auto same =
      std::find_if(objects.begin(), objects.end(), [&](const Object & o) { return o.label == object.label; });
    if (same == objects.end())
    {
      objects.push_back(object);
      continue;
    }
    for (const auto & [kind, member] : PointKinds)
    {
      ((*same).*member).insert(((*same).*member).end(), (object.*member).begin(), (object.*member).end());
    }
    same->name = same->name.empty() ? object.name : same->name;
  }
}
} // namespace cvg
