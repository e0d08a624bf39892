// SPDX-License-Identifier: Apache-2.0
#include "image/cvgSharpEdge.h"

#include <array>
#include <numeric>

namespace cvg
{
namespace
{
/** When a profile is a sharp step. */
constexpr struct
{
  double farthestShift = 2.0; ///< from the best split, in samples
  double leastClarity = 0.9;  ///< the explained share of the variance at which trust starts
  double clarityRange = 0.04; ///< and how much more makes it full
} Step{};

constexpr int Reach = SharpEdge::Reach;
constexpr int Samples = SharpEdge::Samples;

/** The split of a profile into two constant parts that explains most of it. Returns the first sample outside, and
 * sets the clarity to the share of the variance that is explained. */
int
BestSplit(const Channels & profiles, int row, double & clarity)
{
  std::array<double, Samples> explained{};
  double                      variance = 1e-9;
  for (const Field & channel : profiles)
  {
    const float * values = channel.Row(row);
    const double  mean = std::accumulate(values, values + Samples, 0.0) / Samples;
    double        sum = 0;
    for (int i = 0; i < Samples; ++i)
    {
      explained[i] += i > 0 ? sum * sum * Samples / (i * (Samples - i)) : 0;
      sum += values[i] - mean;
      variance += (values[i] - mean) * (values[i] - mean);
    }
  }
  const auto * const best = std::max_element(explained.begin() + Reach / 2, explained.end() - Reach / 2);
  clarity = *best / variance;
  return static_cast<int>(best - explained.begin());
}
} // namespace

SharpEdge
FindSharpEdge(const Channels & profiles, int row)
{
  constexpr int blur = 5;
  double        clarity = 0;
  const int     split = BestSplit(profiles, row, clarity);
  double        inside = 0;
  double        contrast = 1e-9;
  for (const Field & channel : profiles)
  {
    const float * values = channel.Row(row);
    const double  inner = std::accumulate(values + split - blur - 3, values + split - blur, 0.0) / 3;
    const double  outer = std::accumulate(values + split + blur, values + split + blur + 3, 0.0) / 3;
    inside += (std::accumulate(values + split - blur, values + split + blur, 0.0) - 2 * blur * outer) * (inner - outer);
    contrast += (inner - outer) * (inner - outer);
  }
  return { split - 0.5 - Reach + std::clamp(inside / contrast - blur, -Step.farthestShift, Step.farthestShift),
           std::clamp((clarity - Step.leastClarity) / Step.clarityRange, 0.0, 1.0) };
}
} // namespace cvg
