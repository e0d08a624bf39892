// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgWarp.h"

#include <numeric>

namespace cvg
{
Knots::Values
Knots::SharesAt(BallPoint direction)
{
  // Each reaches about as far as its neighbours.
  constexpr double                    sharpness = 12;
  static const std::vector<BallPoint> knots = [] {
    std::vector<BallPoint> spiral;
    for (int i = 0; i < Count; ++i)
    {
      const double z = (2 * i + 1.0) / Count - 1;
      const double angle = i * Pi * (3 - std::sqrt(5.0));
      spiral.push_back({ std::sqrt(1 - z * z) * std::cos(angle), std::sqrt(1 - z * z) * std::sin(angle), z });
    }
    return spiral;
  }();
  const BallPoint unit = Unit(direction);
  Values          shares{};
  std::transform(knots.begin(), knots.end(), shares.begin(), [&](BallPoint knot) {
    const double cosine = Dot(knot, unit);
    return cosine > 0.3 ? std::exp(static_cast<float>(sharpness * (cosine - 1))) : 0.0F;
  });
  const float sum = std::accumulate(shares.begin(), shares.end(), 0.0F);
  std::for_each(shares.begin(), shares.end(), [sum](float & share) { share /= sum; });
  return shares;
}

double
Knots::Blend(const Values & shares, const Values & values)
{
  return std::inner_product(shares.begin(), shares.end(), values.begin(), 0.0F);
}
} // namespace cvg
