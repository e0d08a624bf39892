// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgRasterize.h"

#include "geometry/cvgPolygon.h"

namespace cvg
{
GridPolygon
HullOfMask(const Mask & mask)
{
  GridPolygon points;
  for (int y = 0; y < mask.Height(); ++y)
  {
    Span row{ 0, mask.Width() };
    while (row.Size() > 0 && mask(row.begin, y) == 0)
    {
      ++row.begin;
    }
    while (row.Size() > 0 && mask(row.end - 1, y) == 0)
    {
      --row.end;
    }
    if (row.Size() > 0)
    {
      for (const double x : { row.begin, row.end - 1 })
      {
        points.insert(points.end(), { { x - 0.5, 1.0 * y }, { x + 0.5, 1.0 * y }, { x, y - 0.5 }, { x, y + 0.5 } });
      }
    }
  }
  return ConvexHull(points);
}

Mask
Tube(const Mask & region, const Spacing & spacing, double halfWidth)
{
  const int        width = region.Width();
  const int        height = region.Height();
  std::vector<int> chords(static_cast<std::size_t>(std::min<double>(height, halfWidth / spacing.y)) + 1);
  for (std::size_t dy = 0; dy < chords.size(); ++dy)
  {
    const double rise = static_cast<double>(dy) * spacing.y;
    chords[dy] = static_cast<int>(
      std::min<double>(width, std::sqrt(std::max(0.0, halfWidth * halfWidth - rise * rise)) / spacing.x));
  }
  const int  reach = static_cast<int>(chords.size()) - 1;
  const auto inside = [&](int x, int y) { return region.Contains(x, y) && region(x, y) != 0; };
  Mask       tube(width, height);
  for (int y = 0; y < height; ++y)
  {
    for (int x = 0; x < width; ++x)
    {
      if (region(x, y) == 0 || (inside(x - 1, y) && inside(x + 1, y) && inside(x, y - 1) && inside(x, y + 1)))
      {
        continue;
      }
      for (int row = std::max(0, y - reach); row < std::min(height, y + reach + 1); ++row)
      {
        const int chord = chords[std::abs(row - y)];
        std::fill(tube.Row(row) + std::max(0, x - chord), tube.Row(row) + std::min(width, x + chord + 1), 1);
      }
    }
  }
  return tube;
}
} // namespace cvg
