// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgAlternatives.h"

#include "geometry/cvgMeasurements.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgTraitWeights.h"

#include <numeric>

namespace cvg
{
namespace
{
/** How candidates become alternatives. */
constexpr struct
{
  double      same = 0.72;     ///< two with a greater Jaccard index are one alternative
  double      alike = 0.6;     ///< one with a greater index adds to an alternative's trust
  int         sizeMisfit = 3;  ///< for each squared logarithm of the ratio to the size hint
  int         beyondSize = 60; ///< for each logarithm beyond the hint's allowed error
  std::size_t most = 5;        ///< alternatives
  std::size_t shortlist = 100; ///< of candidates; the rest have next to no probability
} Ranking{};

double
Overlap(const Candidate & a, const Candidate & b)
{
  float both = 0;
  float either = 0;
  for (std::size_t ray = 0; ray < a.areas.size(); ++ray)
  {
    both += std::min(a.areas[ray], b.areas[ray]);
    either += std::max(a.areas[ray], b.areas[ray]);
  }
  return both / either;
}

/** The negative logarithm of how likely a hint is for an outline. Beyond a factor of two it grows steeply. */
double
SizeMisfit(const PlanePolygon & outline, double size)
{
  const double ratio = size > 0 ? std::abs(std::log(Measure(outline).longestDiameter / size)) : 0;
  return Ranking.sizeMisfit * ratio * ratio + Ranking.beyondSize * std::max(0.0, ratio - std::log(Inexact.size));
}

/** Keeps the most probable candidates, in that order, and returns their probabilities. */
std::vector<double>
Rank(std::vector<Candidate> & candidates, double size)
{
  std::vector<std::pair<double, Candidate>> scored = Map(candidates, [size](const Candidate & candidate) {
    const double score = std::inner_product(TraitWeights.begin(), TraitWeights.end(), candidate.traits.begin(), 0.0);
    return std::pair(score - SizeMisfit(candidate.outline, size), candidate);
  });
  std::stable_sort(scored.begin(), scored.end(), [](const auto & a, const auto & b) { return a.first > b.first; });
  scored.resize(std::min(Ranking.shortlist, scored.size()));
  candidates = Map(scored, [](const auto & entry) { return entry.second; });
  const std::vector<double> odds =
    Map(scored, [&](const auto & entry) { return std::exp(entry.first - scored[0].first); });
  return Map(odds, [total = std::accumulate(odds.begin(), odds.end(), 0.0)](double one) { return one / total; });
}
} // namespace

std::vector<Alternative>
FindAlternatives(Pyramid & pyramid, const Marks<PlaneSpace> & marks)
{
  std::vector<Candidate>    candidates = FindCandidates(pyramid, marks);
  const std::vector<double> probabilities = Rank(candidates, marks.size);
  const auto                overlaps = Map(candidates, [&](const Candidate & a) {
    return Map(candidates, [&](const Candidate & b) { return Overlap(a, b); });
  });

  // For each candidate, its overlap with the nearest alternative so far.
  std::vector<double>      covered(candidates.size());
  std::vector<Alternative> alternatives;
  while (alternatives.size() < Ranking.most)
  {
    std::size_t best = 0;
    double      bestGain = 0;
    for (std::size_t i = 0; i < candidates.size(); ++i)
    {
      double gain = 0;
      for (std::size_t k = 0; k < candidates.size() && covered[i] < Ranking.same; ++k)
      {
        gain += probabilities[k] * std::max(0.0, std::pow(overlaps[i][k], 2) - std::pow(covered[k], 2));
      }
      best = gain > bestGain ? i : best;
      bestGain = std::max(gain, bestGain);
    }
    if (bestGain <= 0 && !alternatives.empty())
    {
      break;
    }
    Alternative & alternative = alternatives.emplace_back(Alternative{ candidates[best].outline });
    for (std::size_t k = 0; k < candidates.size(); ++k)
    {
      covered[k] = std::max(covered[k], overlaps[best][k]);
      alternative.agreement += probabilities[k] * overlaps[best][k];
      alternative.trust += overlaps[best][k] > Ranking.alike ? probabilities[k] : 0;
    }
  }
  return alternatives;
}
} // namespace cvg
