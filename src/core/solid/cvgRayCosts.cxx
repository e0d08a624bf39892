// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgRayCosts.h"

#include "image/cvgFieldKernels.h"

namespace cvg
{
namespace
{
/** How the first guess enters the rays' costs. */
constexpr struct
{
  double leastCover = 0.15; ///< points start to surround the object at this cosine to the barest ray
  double coverRange = 0.45; ///< and do so fully at this much more
  double leastScale = 0.2;  ///< of the surface against the guess
  double window = 0.2;      ///< round a column, as a share of the radius
} Guessing{};
} // namespace

ShapePrior::ShapePrior(RadialSurface guess, const VolumePoints & known, const SolidWeights & weights)
  : m_Guess(std::move(guess))
{
  // The cosine of the widest angle without a known point: 0 for an equator alone, and 0.7 with both poles.
  const auto directions = Map(known, [&](VolumePoint p) { return Unit(m_Guess.frame.ToBall(p)); });
  double     widest = 1;
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    double nearest = -1;
    for (const BallPoint & direction : directions)
    {
      nearest = std::max(nearest, Dot(direction, Rays::All()[ray]));
    }
    widest = std::min(widest, nearest);
  }
  const double gain =
    1 + weights.surrounded * std::clamp((widest - Guessing.leastCover) / Guessing.coverRange, 0.0, 1.0);
  m_Overshoot = gain * weights.overshoot;
  m_Undershoot = gain * weights.undershoot;
}

Scales
ShapePrior::ScalesOf(const RadialSurface & surface) const
{
  return Map(surface.Points(), [this](VolumePoint p) { return m_Guess.Gauge(m_Guess.Locate(p)); });
}

void
ShapePrior::AddTo(Field & cost, const Scales & scales) const
{
  std::vector<double> logarithms(cost.Width());
  for (int j = 0; j < cost.Width(); ++j)
  {
    logarithms[j] = std::log(std::max(0.5, 1.0 * j) / SurfaceColumn);
  }
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    const double now = std::log(std::max(Guessing.leastScale, scales[ray]));
    for (int j = 0; j < cost.Width(); ++j)
    {
      const double excess = now + logarithms[j];
      cost(j, ray) += static_cast<float>((excess > 0 ? m_Overshoot : m_Undershoot) * excess * excess);
    }
  }
}

Likelihood::Likelihood(Field cost, double temperature)
  : m_Values(std::move(cost))
{
  for (float & value : m_Values)
  {
    value = -std::min(60.0F, value / static_cast<float>(temperature));
  }
  m_Values = Exponential(std::move(m_Values));
}

double
Likelihood::MeanColumn(int ray, double column, double sigma) const
{
  column = std::clamp(column, 2.0, m_Values.Width() - 1.0);
  const int first = std::max(2, Round(column - 3 * sigma));
  const int last = std::min(m_Values.Width() - 1, Round(column + 3 * sigma));

  // The ratio of one value of a Gaussian to the last changes by a constant factor.
  const double factor = std::exp(-1 / (sigma * sigma));
  double       ratio = std::exp((column - first - 0.5) / (sigma * sigma));
  double       gaussian = 1;
  double       total = 0;
  double       sum = 0;
  for (int j = first; j <= last; ++j)
  {
    total += gaussian * m_Values(j, ray);
    sum += gaussian * m_Values(j, ray) * j;
    gaussian *= ratio;
    ratio *= factor;
  }
  return sum / total;
}

double
Likelihood::SpreadRound(int ray, int column) const
{
  double total = 0;
  double squares = 0;
  for (int j = 2; j < m_Values.Width(); ++j)
  {
    total += m_Values(j, ray);
    squares += double{ m_Values(j, ray) } * (j - column) * (j - column);
  }
  return std::sqrt(squares / total);
}

Field
ShiftTowards(const VolumePoints & points, const Field & cost, const RadialSurface & surface, double temperature)
{
  // A point's influence fades over this angle, in radians, towards no shift, which has the weight below.
  constexpr double spread = 0.6;
  constexpr double unshifted = 0.1;

  const Likelihood                          likelihood(Rays::All().Smooth(cost, 4), temperature);
  std::vector<std::pair<BallPoint, double>> shifts;
  for (const VolumePoint & point : points)
  {
    const RayBlend at = surface.Locate(point);
    const double   column = std::min(cost.Width() - 1.0, SurfaceColumn * surface.Gauge(at));
    double         mean = 0;
    for (int k = 0; k < 3; ++k)
    {
      mean += likelihood.MeanColumn(at.rays[k], column, Guessing.window * SurfaceColumn) / 3;
    }
    shifts.emplace_back(Unit(surface.frame.ToBall(point)), column - mean);
  }
  Field shifted = cost;
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    double total = unshifted;
    double sum = 0;
    for (const auto & [direction, shift] : shifts)
    {
      const double weight = std::exp((Dot(direction, Rays::All()[ray]) - 1) / (spread * spread));
      total += weight;
      sum += weight * shift;
    }
    for (int j = 0; j < cost.Width(); ++j)
    {
      shifted(j, ray) = Interpolate(cost, j - sum / total, ray);
    }
  }
  return shifted;
}
} // namespace cvg
