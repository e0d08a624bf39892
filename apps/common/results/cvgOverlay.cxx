// SPDX-License-Identifier: Apache-2.0
#include "results/cvgOverlay.h"

#include "base/cvgJoined.h"
#include "object/cvgSurfaces.h"

namespace cvg
{
namespace
{
constexpr std::size_t MostTiles = 36;
constexpr int         MostRowsOfSections = 12;
constexpr int         SectionSide = 360;

std::vector<Plane>
PlanesToTile(const StudyResult & result)
{
  std::vector<Plane> planes;
  for (const ObjectResult & object : result.objects)
  {
    for (const Section & section : object.sections)
    {
      if (object.shape != Shape::Solid && std::find(planes.begin(), planes.end(), section.plane) == planes.end())
      {
        planes.push_back(section.plane);
      }
    }
  }
  std::vector<Plane> shown(std::min(MostTiles, planes.size()));
  for (std::size_t i = 0; i < shown.size(); ++i)
  {
    shown[i] = planes[i * planes.size() / shown.size()];
  }
  return shown;
}

void
AddTiles(const std::vector<Plane> & planes, const SeriesView & series, int top, std::vector<Panel> & panels)
{
  const int  count = static_cast<int>(planes.size());
  const int  across = static_cast<int>(std::ceil(std::sqrt(count)));
  const auto sizeOf = [&](const ImageView & image) {
    const double     pixel = std::min(image.spacing.x, image.spacing.y);
    const PlanePoint native{ image.width * image.spacing.x / pixel, image.height * image.spacing.y / pixel };
    const double     longest = std::max(native.x, native.y);
    const double     zoom = std::min(std::ceil(512 / longest), 2560 / (across * longest));
    return std::pair(std::max(1, Round(zoom * native.x)), std::max(1, Round(zoom * native.y)));
  };
  int width = 0;
  int height = 0;
  for (const Plane & plane : planes)
  {
    width = std::max(width, sizeOf(series.Slice(plane)).first);
    height = std::max(height, sizeOf(series.Slice(plane)).second);
  }
  for (int i = 0; i < count; ++i)
  {
    const ImageView image = series.Slice(planes[i]);
    const int       x = i % across * width;
    const int       y = top + i / across * height;
    panels.push_back({ planes[i],
                       { { 0, image.width }, { 0, image.height } },
                       { { x, x + sizeOf(image).first }, { y, y + sizeOf(image).second } } });
  }
}

void
DrawObject(const Tile & tile, const Plane & plane, const ObjectResult & object, const SeriesView & series)
{
  if (object.shape != Shape::Plane && object.Key().plane.axis != plane.axis)
  {
    double travelled = 0;
    for (const CutSide & side : CutThrough(object.surfaces[plane.frame], plane, series))
    {
      tile.DrawLine(side.from, side.to, side.supported, travelled);
    }
  }
  for (const Section & section : object.sections)
  {
    if (section.plane == plane)
    {
      tile.DrawContour(section.outline);
    }
  }
}
} // namespace

std::vector<Panel>
PanelsRound(const ObjectResult & object, const SeriesView & series, double field, int side, int top)
{
  const Plane &       key = object.Key().plane;
  const Surface *     surface = object.KeySurface();
  const VolumePoints  points = surface != nullptr ? surface->mesh.vertices
                               : object.change
                                 ? VolumePoints{ series.ToVolume(object.change->place) }
                                 : Map(object.Key().Contour(), [&](const Position & p) { return series.ToVolume(p); });
  std::array<Span, 3> cube;
  Position            middle{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const VolumePoint step = (1 / series.spacing[axis]) * VolumePoint::Along(axis);
    middle[axis] = (ReachAlong(points, step) - ReachAlong(points, -1 * step)) / 2;
    const auto index = [&](double offset) {
      return Round(std::clamp(middle[axis] + offset / series.spacing[axis], 0.0, series.size[axis] - 1.0));
    };
    cube[axis] = Span::Inclusive(index(-field / 2), index(field / 2));
  }
  const auto   length = [&](int axis) { return cube[axis].Size() * series.spacing[axis]; };
  const double zoom = (side - 4) / std::max({ length(0), length(1), length(2) });
  const auto   centred = [&](int axis, int first) {
    const int size = std::max(1, Round(zoom * length(axis)));
    return Span{ first + (side - size) / 2, first + (side - size) / 2 + size };
  };
  std::vector<Panel> panels;
  for (const int axis : surface != nullptr || object.change ? std::vector{ 2, 1, 0 } : std::vector{ key.axis })
  {
    const bool  isKey = axis == key.axis && !object.IsAbsent();
    const Plane plane{ axis, isKey ? key.slice : std::clamp(Round(middle[axis]), 0, series.size[axis] - 1), key.frame };
    panels.push_back(
      { plane,
        { cube[plane.AxisX()], cube[plane.AxisY()] },
        { centred(plane.AxisX(), static_cast<int>(panels.size()) * side), centred(plane.AxisY(), top) } });
  }
  return panels;
}

double
FieldRound(const ObjectResult & object, bool mayGrow)
{
  const Surface * surface = object.KeySurface();
  return (mayGrow ? 2.2 : 1.8) * (surface != nullptr ? surface->measurements.longestDiameter
                                                     : object.Key().outline.measurements.longestDiameter);
}

Picture
DrawOverlay(const SeriesView & series, const StudyResult & result)
{
  const std::vector<Object> & objects = result.request.objects;
  std::vector<Panel>          panels;
  int                         height = 0;
  for (const ObjectResult & object : result.objects)
  {
    if (object.KeySurface() != nullptr && height < MostRowsOfSections * SectionSide)
    {
      panels = Joined(panels, PanelsRound(object, series, FieldRound(object), SectionSide, height));
      height += SectionSide;
    }
  }
  int                      width = height > 0 ? 3 * SectionSide : 0;
  const std::vector<Plane> planes = PlanesToTile(result);
  AddTiles(
    planes.empty() && panels.empty() ? std::vector{ Plane{ 2, series.size[2] / 2 } } : planes, series, height, panels);
  for (const Panel & panel : panels)
  {
    width = std::max(width, panel.window.x.end);
    height = std::max(height, panel.window.y.end);
  }

  Picture picture(width, height);
  for (const auto & [plane, shown, window] : panels)
  {
    const Tile tile{ picture, window, series.Slice(plane), shown };
    tile.DrawImage();
    for (const ObjectResult & object : result.objects)
    {
      DrawObject(tile, plane, object, series);
    }
    for (const Object & object : objects)
    {
      const Marks<IndexSpace> marks = object.On(plane);
      if (const IndexPolygon & box = marks.box; !box.empty())
      {
        tile.DrawPoints({ box[0], { box[1].x, box[0].y }, box[1], { box[0].x, box[1].y } }, Colours::Box);
      }
      tile.DrawPoints(marks.insideStrokes, Colours::Inside);
      tile.DrawPoints(marks.outsideStrokes, Colours::Outside);
      tile.DrawPoints(marks.inside, Colours::Inside);
      tile.DrawPoints(marks.outside, Colours::Outside);
      tile.DrawPoints(marks.boundary, Colours::Boundary);
    }
  }
  return picture;
}
} // namespace cvg
