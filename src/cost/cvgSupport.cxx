// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgSupport.h"

#include "base/cvgQuantile.h"
#include "cost/cvgBand.h"
#include "features/cvgSmoothing.h"
#include "geometry/cvgPolygon.h"

namespace cvg
{
std::vector<double>
ImageSupport(const Channels & channels, const GridPolygon & contour, const GridPolygon & points, double pixels)
{
  constexpr int depth = 20;
  constexpr int nearby = 3;
  const Band    band(ConvexHull(contour), depth, depth);
  Field         contrast(band.Columns(), Band::Rays);
  for (const Field & channel : band.Straighten(channels))
  {
    const Field smooth = Smooth(channel, 1, 1.5, Rows::Periodic);
    for (int ray = 0; ray < Band::Rays; ++ray)
    {
      for (int j = 1; j + 1 < band.Columns(); ++j)
      {
        contrast(j, ray) += (smooth(j + 1, ray) - smooth(j - 1, ray)) * (smooth(j + 1, ray) - smooth(j - 1, ray));
      }
    }
  }
  // The best of the few columns round a place, so that the contour is compared with chance maxima like its own.
  const auto peak = [&](int column, int ray) {
    return double{ *std::max_element(&contrast(column - nearby, ray), &contrast(column + nearby + 1, ray)) };
  };
  std::vector<double> background;
  std::vector<double> own;
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    own.push_back(peak(depth, ray));
    for (const int offset : { -16, -9, 9, 16 })
    {
      background.push_back(peak(depth + offset, ray));
    }
  }
  // The squared contrast must be three times the usual to count as support. A clean image has no usual contrast, so
  // there it is compared with the rest of the contour.
  const double chance =
    std::max({ 1e-6, 3 * (1 + 50 / pixels) * Quantile(background, 0.5), 0.02 * Quantile(own, 0.75) });
  return Map(points, [&](GridPoint point) {
    const GridPoint at = band.Locate(point);
    const double    strength =
      peak(std::clamp(Round(at.x), nearby, band.Columns() - nearby - 1), Round(at.y) % Band::Rays);
    return strength / (strength + chance);
  });
}
} // namespace cvg
