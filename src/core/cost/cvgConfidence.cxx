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
/** When the contrast across a boundary counts as clear. Contrasts are squared. */
constexpr struct
{
  double blurAlong = 1.5;    ///< a contour, in rays
  double nearby = 0.07;      ///< the boundary may miss the edge by this share of the radius
  double nearer = 0.2;       ///< the offset of the parallel boundaries that give the usual contrast, likewise
  double leastPixels = 2;    ///< but beyond the edge's own blur
  double farther = 1.75;     ///< the offset of two more, over that
  double farthest = 0.7;     ///< as a share of the radius
  int    overUsual = 3;      ///< how many times the usual contrast gives a confidence of one half
  int    smallObject = 50;   ///< that doubles for a section of this many pixels
  double ofOwn = 0.02;       ///< in a clean image, this share of the boundary's own contrast does
  double ownQuantile = 0.75; ///< at this quantile
} Clarity{};
} // namespace

EdgeContrast::EdgeContrast(const Channels & rays, int column, double radius, double pixel)
  : m_Contrast(rays[0].Width(), rays[0].Height())
  , m_Nearby(Round(Clarity.nearby * radius))
{
  for (const Field & channel : rays)
  {
    for (int ray = 0; ray < channel.Height(); ++ray)
    {
      for (int j = 1; j + 1 < channel.Width(); ++j)
      {
        const float step = channel(j + 1, ray) - channel(j - 1, ray);
        m_Contrast(j, ray) += step * step;
      }
    }
  }
  const double offset = std::min(std::max(Clarity.nearer * radius, Clarity.leastPixels * pixel),
                                 Clarity.farthest / Clarity.farther * radius);
  const auto   quantile = [&](std::initializer_list<double> offsets, double share) {
    std::vector<double> peaks;
    for (int ray = 0; ray < m_Contrast.Height(); ++ray)
    {
      for (const double away : offsets)
      {
        peaks.push_back(Peak(column + Round(away), ray));
      }
    }
    return Quantile(peaks, share);
  };

  // An edge is plain if either side is quiet, however many others lie on the far one.
  const double usual = std::sqrt(quantile({ -offset, -Clarity.farther * offset }, 0.5) *
                                 quantile({ offset, Clarity.farther * offset }, 0.5));
  const double smallness = Clarity.smallObject * std::pow(pixel / radius, 2) / Pi;
  m_Chance = std::max(
    { 1e-6, Clarity.overUsual * (1 + smallness) * usual, Clarity.ofOwn * quantile({ 0 }, Clarity.ownQuantile) });
}

double
EdgeContrast::Peak(int column, int ray) const
{
  column = std::clamp(column, m_Nearby, m_Contrast.Width() - m_Nearby - 1);
  return *std::max_element(m_Contrast.Row(ray) + column - m_Nearby, m_Contrast.Row(ray) + column + m_Nearby + 1);
}

double
EdgeContrast::ConfidenceAt(int column, int ray) const
{
  const double strength = Peak(column, ray);
  return strength / (strength + m_Chance);
}

std::vector<double>
EdgeConfidence(const Channels & channels, const GridPolygon & contour, const GridPolygon & points, double pixels)
{
  // That of an object on its working grid.
  constexpr double radius = 45;
  const double     pixel = radius / std::sqrt(std::max(1.0, pixels) / Pi);
  const int        depth = Round(std::clamp(Clarity.farther * Clarity.leastPixels * pixel + 4, 20.0, 36.0));
  const Band       band(ConvexHull(contour), depth, depth);
  const auto       smooth = [](const Field & channel) { return Smooth(channel, 1, Clarity.blurAlong, Rows::Periodic); };
  const EdgeContrast contrast(Map(band.Straighten(channels), smooth), depth, radius, pixel);
  return Map(points, [&](GridPoint point) {
    const GridPoint at = band.Locate(point);
    return contrast.ConfidenceAt(Round(at.x), Round(at.y) % Band::Rays);
  });
}
} // namespace cvg
