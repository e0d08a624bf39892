// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgWorkingGrid.h"

#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"
#include "image/cvgFieldKernels.h"

namespace cvg
{
/** A pixel of the grid is the mean over this many times its own width, which keeps noise from aliasing. */
constexpr double PixelOverlap = 1.3;

WorkingGrid::WorkingGrid(const ImageView & image)
  : m_Width(image.width)
  , m_Height(image.height)
  , m_Spacing(image.spacing)
  , m_AxisX{ image.spacing.x, 0 }
  , m_AxisY{ 0, image.spacing.y }
{}

WorkingGrid::WorkingGrid(const Ellipse & ellipse, double radius, const PlanePolygon & cover, double margin)
  : m_Origin(ellipse.centre)
  , m_AxisX(ellipse.Stretch({ 1 / radius, 0 }))
  , m_AxisY(ellipse.Stretch({ 0, 1 / radius }))
{
  // If the ellipse is a poor summary of what must be covered, coarser pixels keep the grid's size bounded.
  double farthest = 0;
  for (const GridPoint & point : ToGrid(cover))
  {
    farthest = std::max(farthest, Norm(point));
  }
  constexpr double mostRadii = 3;
  const double     coarsening = std::max(1.0, farthest / (mostRadii * radius));
  m_AxisX = coarsening * m_AxisX;
  m_AxisY = coarsening * m_AxisY;

  const GridPolygon points = ToGrid(cover);
  const auto        extent = [&](double x, double y) {
    return static_cast<int>(std::ceil(ReachAlong(points, { x, y }) + margin));
  };
  m_Width = extent(-1, 0) + extent(1, 0) + 1;
  m_Height = extent(0, -1) + extent(0, 1) + 1;
  m_Origin = ToPlane(GridPoint{ -1.0 * extent(-1, 0), -1.0 * extent(0, -1) });
}

Channels
WorkingGrid::Resample(Pyramid & pyramid, const Execution & execution) const
{
  const Spacing &  spacing = pyramid.Image().spacing;
  const IndexPoint origin = spacing.ToIndex(m_Origin);
  const IndexPoint stepX = spacing.ToIndex(m_AxisX);
  const IndexPoint stepY = spacing.ToIndex(m_AxisY);

  // Blocks of pixels average over a grid pixel's short side, and several samples along its long one.
  const double     footprint = std::max(1.0, std::abs(Cross(stepX, stepY)) / std::max(Norm(stepX), Norm(stepY)));
  const IndexPoint longest = Norm(stepX) > Norm(stepY) ? stepX : stepY;
  const int        samples = std::clamp(Round(Norm(longest) / footprint), 1, 4);
  Channels         result;
  IndexPolygon     points(static_cast<std::size_t>(m_Width) * m_Height);
  for (int sample = 0; sample < samples; ++sample)
  {
    const IndexPoint first = origin + ((sample + 0.5) / samples - 0.5) * longest;
    auto             point = points.begin();
    for (int y = 0; y < m_Height; ++y)
    {
      for (int x = 0; x < m_Width; ++x)
      {
        *point++ = first + x * stepX + y * stepY;
      }
    }
    Channels values = pyramid.Sample(points, m_Width, PixelOverlap * footprint, execution);
    if (samples == 1)
    {
      return values;
    }
    result.resize(values.size(), Field(m_Width, m_Height));
    for (std::size_t c = 0; c < values.size(); ++c)
    {
      AddTaps({ { values[c].begin(), 1.0F / static_cast<float>(samples) } }, points.size(), result[c].begin());
    }
  }
  return result;
}

Mask
WorkingGrid::BeyondImage(const ImageView & image) const
{
  // A contour that runs along the image's edge needs room for the solver's steps.
  constexpr double room = 4;
  GridPolygon      grown;
  for (const GridPoint & corner : ToGrid(image.Frame()))
  {
    for (int i = 0; i < 8; ++i)
    {
      grown.push_back(corner + room * GridPoint::Direction(i * Pi / 4));
    }
  }
  Mask beyond(m_Width, m_Height, 1);
  ForEachRun(ConvexHull(grown), m_Width, m_Height, [&](int y, Span run) {
    std::fill_n(beyond.Row(y) + run.begin, run.Size(), 0);
  });
  return beyond;
}
} // namespace cvg
