// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgUncertainty.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cvg
{
namespace
{
/** The logarithm of the spread is \c base plus the weighted means of the Signs. */
struct Calibration
{
  double base;
  Signs  weights;

  /** The spread beyond which a result is doubtful. */
  double widest;
};

/** For each Shape. `tools/benchmark intervals DATA` fits them, and scores them with each set left out. */
constexpr std::array<Calibration, 3> Calibrations{ {
  { -3.618, { 2.21, 1.09, 0.45, 0.64, 2.63, 1.99, 0.00, 0.69, 0.00, 0.00, 0.00 }, 0.610 }, // plane
  { -2.180, { 0.78, 0.51, 0.36, 0.58, 0.47, 0.11, 1.50, 0.00, 0.27, 0.35, 0.33 }, 0.423 }, // solid
  { -0.875, { 0.00, 0.20, 0.00, 0.01, 0.33, 0.00, 0.00, 2.43, 0.00, 0.00, 0.52 }, 1.000 }, // stack
} };

/** Whoever gives no size knows that the interval is wider for that alone. */
double
WidestFor(Shape shape, const Signs & signs)
{
  const Calibration & calibration = Calibrations.at(static_cast<std::size_t>(shape));
  return calibration.widest * std::exp(calibration.weights.unsized * signs.unsized);
}
} // namespace

Uncertainty
Uncertainty::Of(Shape shape, const std::vector<Signs> & places, const std::vector<double> & shares)
{
  const Calibration & calibration = Calibrations.at(static_cast<std::size_t>(shape));
  const auto          weigh = [&](const Signs & signs) {
    return std::accumulate(AllSigns.begin(), AllSigns.end(), calibration.base, [&](double sum, double Signs::*sign) {
      return sum + calibration.weights.*sign * signs.*sign;
    });
  };
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  Uncertainty  result;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    for (double Signs::*sign : AllSigns)
    {
      result.signs.*sign += shares[i] / total * places[i].*sign;
    }
    result.weakest = weigh(places[i]) > weigh(places[result.weakest]) ? i : result.weakest;
  }
  result.spread = std::min(WidestSpread, std::exp(weigh(result.signs)));
  return result;
}

bool
Uncertainty::IsTooWide(Shape shape) const
{
  return spread >= WidestFor(shape, signs);
}

void
Uncertainty::Distrust(Shape shape)
{
  spread = std::max(spread, WidestFor(shape, signs));
}

std::vector<double>
Uncertainty::Interval(double size) const
{
  return { size * std::exp(-spread), size * std::exp(spread) };
}
} // namespace cvg
