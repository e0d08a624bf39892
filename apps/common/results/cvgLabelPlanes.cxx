// SPDX-License-Identifier: Apache-2.0
#include "results/cvgLabelPlanes.h"

#include "geometry/cvgRasterize.h"
#include "images/cvgImageFile.h"

namespace cvg
{
namespace
{
double
PixelsIn(const std::vector<LabelRun> & runs)
{
  return std::accumulate(
    runs.begin(), runs.end(), 0.0, [](double sum, const LabelRun & run) { return sum + run.count; });
}

std::vector<LabelRun>
WholeRuns(const StudyResult & result, const std::array<int, 4> & size)
{
  constexpr double                     sliver = 0.05;
  const auto                           strides = SeriesView::Packed(nullptr, nullptr, 1, 1, size).strides;
  std::map<int, std::vector<LabelRun>> kept;
  std::for_each(result.runs.begin(), result.runs.end(), [&](const LabelRun & run) { kept[run.label].push_back(run); });
  std::vector<LabelRun> all;
  for (const ObjectResult & object : result.objects)
  {
    std::vector<LabelRun> whole;
    for (const Section & section : object.sections)
    {
      const Plane & plane = section.plane;
      ForEachRun(section.outline.contour, size[plane.AxisX()], size[plane.AxisY()], [&](int y, Span run) {
        const auto first = run.begin * strides[plane.AxisX()] + y * strides[plane.AxisY()] +
                           plane.slice * strides[plane.axis] + plane.frame * strides[3];
        whole.push_back({ static_cast<std::size_t>(first),
                          static_cast<std::size_t>(strides[plane.AxisX()]),
                          run.Size(),
                          object.label });
      });
    }
    const std::vector<LabelRun> & own =
      PixelsIn(kept[object.label]) < (1 - sliver) * PixelsIn(whole) ? whole : kept[object.label];
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}
} // namespace

bool
Overlap(const std::vector<LabelPlane> & planes, const StudyResult & result)
{
  const auto add = [](double sum, const LabelPlane & plane) {
    return sum + std::count(plane.pixels.begin(), plane.pixels.end(), 1);
  };
  return std::accumulate(planes.begin(), planes.end(), 0.0, add) > PixelsIn(result.runs);
}


std::vector<IndexPolygon>
LabelPlane::Edges() const
{
  // An edge is a corner and a direction, with its pixel to the side that +y is of +x.
  constexpr std::array<std::array<int, 2>, 4> steps{ { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } } };
  constexpr std::array<std::array<int, 2>, 4> beside{ { { 0, 0 }, { -1, 0 }, { -1, -1 }, { 0, -1 } } };
  const auto                                  holds = [&](int x, int y, int direction) {
    const auto [dx, dy] = beside[Wrap(direction, 4)];
    return pixels.Contains(x + dx, y + dy) && pixels(x + dx, y + dy) != 0;
  };
  const auto isEdge = [&](int x, int y, int direction) {
    return holds(x, y, direction) && !holds(x, y, direction - 1);
  };
  Mask                      walked(pixels.Width(), pixels.Height());
  std::vector<IndexPolygon> loops;
  for (int first = 0; first < static_cast<int>(pixels.Size()); ++first)
  {
    int x = first % pixels.Width();
    int y = first / pixels.Width();
    if (walked(x, y) != 0 || !isEdge(x, y, 0))
    {
      continue;
    }
    IndexPolygon & loop = loops.emplace_back();
    for (int direction = 0; direction != 0 || walked(x, y) == 0;)
    {
      if (direction == 0)
      {
        walked(x, y) = 1;
      }
      x += steps[direction][0];
      y += steps[direction][1];
      const int turn = isEdge(x, y, direction + 1) ? 1 : isEdge(x, y, direction) ? 0 : -1;
      direction = Wrap(direction + turn, 4);
      if (turn != 0)
      {
        loop.push_back({ left + x - 0.5, top + y - 0.5 });
      }
    }
  }
  return loops;
}

std::vector<IndexPolygon>
LabelPlane::Outlines() const
{
  for (const Section & section : object->sections)
  {
    if (section.plane == Plane{ 2, slice, frame })
    {
      std::ptrdiff_t count = 0;
      ForEachRun(section.outline.contour, MaximumSide, MaximumSide, [&](int /*y*/, Span run) { count += run.Size(); });
      return count == std::count(pixels.begin(), pixels.end(), 1) ? std::vector<IndexPolygon>{ section.outline.contour }
                                                                  : Edges();
    }
  }
  return Edges();
}

std::vector<LabelPlane>
LabelPlanesOf(const StudyResult & result, const Geometry & geometry, bool mayOverlap)
{
  const std::vector<LabelRun> runs = mayOverlap ? WholeRuns(result, geometry.size) : result.runs;
  const std::array<int, 4> &  size = geometry.size;
  const std::size_t           inPlane = static_cast<std::size_t>(size[0]) * size[1];
  const auto                  forEachPixel = [&](const auto & visit) {
    for (const LabelRun & run : runs)
    {
      for (std::size_t i = 0, pixel = run.first; i < static_cast<std::size_t>(run.count); ++i, pixel += run.stride)
      {
        visit(
          run.label, pixel / inPlane, static_cast<int>(pixel % size[0]), static_cast<int>(pixel % inPlane / size[0]));
      }
    }
  };
  std::map<int, std::map<std::size_t, Window>> windows;
  forEachPixel([&](int label, std::size_t plane, int x, int y) {
    Window & window = windows[label][plane];
    window.x.Include({ x, x + 1 });
    window.y.Include({ y, y + 1 });
  });
  std::vector<LabelPlane>                            planes;
  std::map<std::pair<int, std::size_t>, std::size_t> numbers;
  for (const ObjectResult & object : result.objects)
  {
    for (const auto & [plane, window] : windows[object.label])
    {
      numbers[{ object.label, plane }] = planes.size();
      planes.push_back({ &object,
                         static_cast<int>(plane % size[2]),
                         static_cast<int>(plane / size[2]),
                         Mask(window.x.Size(), window.y.Size()),
                         window.x.begin,
                         window.y.begin });
    }
  }
  forEachPixel([&](int label, std::size_t plane, int x, int y) {
    LabelPlane & own = planes[numbers[{ label, plane }]];
    own.pixels(x - own.left, y - own.top) = 1;
  });
  return planes;
}

std::string
NameOf(const ObjectResult & object)
{
  return object.name.empty() ? Text("Label ", object.label) : object.name;
}

std::array<double, 3>
ColourOf(int label)
{
  // Hues a golden angle apart.
  const auto channel = [&](int c) { return 0.6 + 0.35 * std::cos(2.4 * label + 2 * Pi * c / 3); };
  return { channel(0), channel(1), channel(2) };
}
} // namespace cvg
