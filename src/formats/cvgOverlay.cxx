// SPDX-License-Identifier: Apache-2.0
#include "formats/cvgOverlay.h"

#include "features/cvgPyramid.h"
#include "geometry/cvgPolygon.h"

namespace cvg
{
namespace
{
constexpr std::size_t MostTiles = 36;

/** Draws one plane into its part of the picture. */
struct Tile
{
  Picture & picture;
  Window    window;
  ImageView image;

  /** Picture pixels for each image pixel. */
  IndexPoint
  Scale() const
  {
    return { 1.0 * window.x.Size() / image.width, 1.0 * window.y.Size() / image.height };
  }
  GridPoint
  ToPicture(IndexPoint p) const
  {
    return { window.x.begin + (p.x + 0.5) * Scale().x - 0.5, window.y.begin + (p.y + 0.5) * Scale().y - 0.5 };
  }
  double
  Stroke() const
  {
    return std::max(0.9, std::max(window.x.Size(), window.y.Size()) / 800.0);
  }

  void
  DrawImage() const
  {
    const auto [black, white] = DisplayRange(image);
    const IndexPoint scale = Scale();
    IndexPolygon     points;
    for (int y = 0; y < window.y.Size(); ++y)
    {
      for (int x = 0; x < window.x.Size(); ++x)
      {
        points.push_back({ (x + 0.5) / scale.x - 0.5, (y + 0.5) / scale.y - 0.5 });
      }
    }
    const Channels values = Pyramid(image).Sample(points, window.x.Size(), 1 / std::max(scale.x, scale.y));
    for (int y = 0; y < window.y.Size(); ++y)
    {
      for (int x = 0; x < window.x.Size(); ++x)
      {
        for (int c = 0; c < 3; ++c)
        {
          const float level = (values[image.channels >= 3 ? c : 0](x, y) - black) / (white - black);
          picture(window.x.begin + x, window.y.begin + y)[c] =
            level > 0 ? static_cast<std::uint8_t>(255 * std::min(1.0F, level)) : 0;
        }
      }
    }
  }

  void
  DrawDisc(GridPoint centre, double radius, const Rgb & colour) const
  {
    for (int y = Round(centre.y - radius); y <= Round(centre.y + radius); ++y)
    {
      for (int x = Round(centre.x - radius); x <= Round(centre.x + radius); ++x)
      {
        const double cover = std::clamp(radius + 0.5 - Norm(GridPoint{ 1.0 * x, 1.0 * y } - centre), 0.0, 1.0);
        for (int c = 0; c < 3 && window.x.Contains(x) && window.y.Contains(y); ++c)
        {
          picture(x, y)[c] = static_cast<std::uint8_t>(Round(cover * colour[c] + (1 - cover) * picture(x, y)[c]));
        }
      }
    }
  }

  void
  DrawContour(const Outline & outline) const
  {
    double travelled = 0;
    for (std::size_t i = 0; i < outline.contour.size(); ++i)
    {
      const std::size_t next = (i + 1) % outline.contour.size();
      const GridPoint   from = ToPicture(outline.contour[i]);
      const GridPoint   side = ToPicture(outline.contour[next]) - from;
      const bool        supported = outline.IsSupported(i);
      const int         steps = static_cast<int>(Norm(side) / 0.7) + 1;
      for (int step = 0; step < steps; ++step)
      {
        travelled += Norm(side) / steps / Stroke();
        if (supported || std::fmod(travelled, 11) < 6)
        {
          DrawDisc(from + (1.0 * step / steps) * side, Stroke(), supported ? Colours::Supported : Colours::Bridged);
        }
      }
    }
  }

  /** Clicks are drawn as ringed dots, and the many points of a scribble as paint. */
  void
  DrawPoints(const IndexPolygon & points, const Rgb & colour) const
  {
    const bool scribble = points.size() > 30;
    for (const IndexPoint & point : points)
    {
      if (!scribble)
      {
        DrawDisc(ToPicture(point), 4.5 * Stroke(), { 0, 0, 0 });
      }
      DrawDisc(ToPicture(point), scribble ? std::max(0.7, Scale().x * 0.7) : 3.3 * Stroke(), colour);
    }
  }
};

std::vector<Plane>
PlanesToShow(const StudyResult & result)
{
  std::vector<Plane> planes;
  for (const ObjectResult & object : result.objects)
  {
    for (const Section & section : object.sections)
    {
      if (std::find(planes.begin(), planes.end(), section.plane) == planes.end())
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
} // namespace

Picture
DrawOverlay(const SeriesView & series, const std::vector<Object> & objects, const StudyResult & result)
{
  const std::vector<Plane> planes = PlanesToShow(result);
  const int                count = static_cast<int>(planes.size());
  const int                across = static_cast<int>(std::ceil(std::sqrt(count)));
  const auto               sizeOf = [&](const ImageView & image) {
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
  Picture picture(across * width, (count + across - 1) / across * height);
  for (int i = 0; i < count; ++i)
  {
    const ImageView image = series.Slice(planes[i]);
    const int       left = i % across * width;
    const int       top = i / across * height;
    const Tile tile{ picture, { { left, left + sizeOf(image).first }, { top, top + sizeOf(image).second } }, image };
    tile.DrawImage();
    for (const ObjectResult & object : result.objects)
    {
      for (const Section & section : object.sections)
      {
        if (section.plane == planes[i])
        {
          tile.DrawContour(section.outline);
        }
      }
    }
    for (const Object & object : objects)
    {
      const Annotations<IndexSpace> annotations = object.On(planes[i]);
      tile.DrawPoints(annotations.inside, Colours::Inside);
      tile.DrawPoints(annotations.outside, Colours::Outside);
      tile.DrawPoints(annotations.boundary, Colours::Boundary);
    }
  }
  return picture;
}
} // namespace cvg
