// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgAlignment.h"

#include "geometry/cvgPolygon.h"
#include "image/cvgPyramid.h"
#include "image/cvgStandardize.h"

#include <array>

namespace cvg
{
namespace
{
/** How an outline is sought in the next image. Lengths are in its radii. */
constexpr struct
{
  double blur = 0.1;       ///< of the images
  double firstStep = 0.16; ///< of the lattice
  double restraint = 0.3;  ///< the correlation that a squared motion costs
} Aligning{};

/** A shift in radii along x and y, and the logarithm of a scale. */
using Motion = std::array<double, 3>;

double
Correlation(const Channels & a, const Channels & b)
{
  double                covariance = 0;
  std::array<double, 2> variances{};
  for (std::size_t c = 0; c < a.size(); ++c)
  {
    // Sums about the first values, so that a large offset costs no precision and a constant has no variance.
    std::array<double, 5> sums{};
    for (std::size_t i = 0; i < a[c].Size(); ++i)
    {
      const double p = a[c][i] - a[c][0];
      const double q = b[c][i] - b[c][0];
      sums = { sums[0] + p, sums[1] + q, sums[2] + p * p, sums[3] + q * q, sums[4] + p * q };
    }
    const auto count = static_cast<double>(a[c].Size());
    variances[0] += sums[2] - sums[0] * sums[0] / count;
    variances[1] += sums[3] - sums[1] * sums[1] / count;
    covariance += sums[4] - sums[0] * sums[1] / count;
  }
  return variances[0] > 0 && variances[1] > 0 ? covariance / std::sqrt(variances[0] * variances[1]) : 0;
}
} // namespace

Alignment
Align(const std::vector<Sighting> & seen, const ImageView & to)
{
  const PlanePolygon & outline = seen.back().outline;
  const PlanePoint     centre = Centroid(outline);
  const double         radius = EquivalentRadius(outline);
  const auto           moved = [&](const PlanePolygon & points, const Motion & motion) {
    const PlanePoint target = centre + radius * PlanePoint{ motion[0], motion[1] };
    return Map(points, [&, scale = std::exp(motion[2])](PlanePoint p) { return target + scale * (p - centre); });
  };
  // The images are compared on nine copies of the outline, between these scales.
  constexpr double innermost = 0.5;
  constexpr double outermost = 1.35;
  constexpr int    rays = 32;
  PlanePolygon     probes;

  // From a vertex that no flip or swap of axes changes.
  PlanePolygon turned = outline;
  const auto   nearer = [&](PlanePoint a, PlanePoint b) { return Norm(a - centre) < Norm(b - centre); };
  std::rotate(turned.begin(), std::max_element(turned.begin(), turned.end(), nearer), turned.end());
  for (int ring = 0; ring < 9; ++ring)
  {
    const PlanePolygon points =
      moved(Resample(turned, rays), { 0, 0, std::log(innermost + ring * (outermost - innermost) / 8) });
    probes.insert(probes.end(), points.begin(), points.end());
  }
  const auto look = [&](Pyramid & pyramid, const Motion & motion) {
    const Spacing & spacing = pyramid.Image().spacing;
    Channels values = pyramid.Sample(Map(moved(probes, motion), [&](PlanePoint p) { return spacing.ToIndex(p); }),
                                     rays,
                                     Aligning.blur * radius / std::max(spacing.x, spacing.y));
    FillGaps(values);
    return values;
  };
  Pyramid    after(to);
  const auto references = Map(seen, [&](const Sighting & one) {
    Pyramid          before(one.image);
    const PlanePoint shift = (1 / radius) * (Centroid(one.outline) - centre);
    return look(before, { shift.x, shift.y, std::log(EquivalentRadius(one.outline) / radius) });
  });

  // A search on a lattice that halves round the best motion so far. Large motions must earn their keep.
  Motion best{};
  double bestScore = -Infinity;
  double similarity = 0;
  for (int level = 0; level < 4; ++level)
  {
    const Motion origin = best;
    const double step = Aligning.firstStep / (1 << level);
    const int    reach = level == 0 ? 3 : 1;
    const int    side = 2 * reach + 1;
    for (int i = 0; i < side * side * side; ++i)
    {
      const std::array<int, 3> node{ i % side - reach, i / side % side - reach, i / (side * side) - reach };
      const Motion   motion{ origin[0] + step * node[0], origin[1] + step * node[1], origin[2] + step * node[2] };
      const Channels values = look(after, motion);
      double         correlation = 0;
      for (const Channels & reference : references)
      {
        correlation += Correlation(reference, values) / static_cast<double>(references.size());
      }
      const double score =
        correlation - Aligning.restraint * (motion[0] * motion[0] + motion[1] * motion[1] + motion[2] * motion[2]);
      if (score > bestScore)
      {
        bestScore = score;
        best = motion;
        similarity = correlation;
      }
    }
  }
  return { moved(outline, best), similarity };
}
} // namespace cvg
