// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgConfidence.h"

#include "base/cvgQuantile.h"
#include "cost/cvgBand.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgSmoothing.h"

namespace cvg
{
namespace
{
/** When the contrast across a contour counts as support. Contrasts are squared. */
constexpr struct
{
  double blurAlong = 1.5;    ///< in rays
  int    fartherCurve = 16;  ///< the offsets of the parallel curves that give the usual contrast
  int    nearerCurve = 9;    ///< in pixels
  int    overUsual = 3;      ///< how many times the usual contrast gives a support of one half
  int    smallObject = 50;   ///< that doubles for an object of this many pixels
  double ofOwn = 0.02;       ///< in a clean image, this share of the contour's own contrast does
  double ownQuantile = 0.75; ///< at this quantile
} Clarity{};
} // namespace

std::vector<double>
EdgeConfidence(const Channels & channels, const GridPolygon & contour, const GridPolygon & points, double pixels)
{
  constexpr int depth = 20;
  constexpr int nearby = 3;
  const Band    band(ConvexHull(contour), depth, depth);
  Field         contrast(band.Columns(), Band::Rays);
  for (const Field & channel : band.Straighten(channels))
  {
    const Field smooth = Smooth(channel, 1, Clarity.blurAlong, Rows::Periodic);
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
    for (const int offset : { -Clarity.fartherCurve, -Clarity.nearerCurve, Clarity.nearerCurve, Clarity.fartherCurve })
    {
      background.push_back(peak(depth + offset, ray));
    }
  }
  const double chance = std::max({ 1e-6,
                                   Clarity.overUsual * (1 + Clarity.smallObject / pixels) * Quantile(background, 0.5),
                                   Clarity.ofOwn * Quantile(own, Clarity.ownQuantile) });
  return Map(points, [&](GridPoint point) {
    const GridPoint at = band.Locate(point);
    const double    strength =
      peak(std::clamp(Round(at.x), nearby, band.Columns() - nearby - 1), Round(at.y) % Band::Rays);
    return strength / (strength + chance);
  });
}
} // namespace cvg
