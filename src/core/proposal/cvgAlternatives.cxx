// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgAlternatives.h"

#include "geometry/cvgMeasurements.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgLesson.h"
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
  double      agreeing = 0.15; ///< two outlines within this share of the radius agree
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

/** A candidate, and the logarithm of its probability but for a constant. */
using Scored = std::pair<double, Candidate>;

bool
IsLikelier(const Scored & a, const Scored & b)
{
  return a.first > b.first;
}

std::vector<Scored>
Shortlist(const std::vector<Candidate> & candidates, double size)
{
  std::vector<Scored> scored = Map(candidates, [size](const Candidate & candidate) {
    const double score = std::inner_product(TraitWeights.begin(), TraitWeights.end(), candidate.traits.begin(), 0.0);
    return std::pair(score - SizeMisfit(candidate.outline, size), candidate);
  });
  std::stable_sort(scored.begin(), scored.end(), IsLikelier);
  scored.resize(std::min(Ranking.shortlist, scored.size()));
  return scored;
}

/** From candidates with the likeliest first. */
std::vector<Alternative>
Choose(const std::vector<Scored> & scored)
{
  const std::vector<Candidate> candidates = Map(scored, [](const Scored & entry) { return entry.second; });
  const auto odds = Map(scored, [&](const Scored & entry) { return std::exp(entry.first - scored[0].first); });
  const auto probabilities =
    Map(odds, [total = std::accumulate(odds.begin(), odds.end(), 0.0)](double one) { return one / total; });
  const auto overlaps = Map(candidates, [&](const Candidate & a) {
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
} // namespace

std::vector<Alternative>
FindAlternatives(Pyramid & pyramid, const Marks<PlaneSpace> & marks)
{
  std::vector<Scored>      scored = Shortlist(FindCandidates(pyramid, marks), marks.size);
  std::vector<Alternative> own = Choose(scored);
  if (marks.lesson == nullptr)
  {
    return own;
  }
  const auto gains =
    marks.lesson->Gains(pyramid, Map(scored, [](const Scored & entry) { return entry.second.outline; }));
  for (std::size_t i = 0; i < scored.size(); ++i)
  {
    scored[i].first += gains[i];
  }
  std::stable_sort(scored.begin(), scored.end(), IsLikelier);
  std::vector<Alternative> taught = Choose(scored);
  taught[0].isTaught = true;

  // An object that is plain alone stays as it is, however the others are edited.
  const bool agrees =
    Separation(own[0].outline, taught[0].outline) < Ranking.agreeing * EquivalentRadius(own[0].outline);
  return agrees && own[0].trust >= LeastTrust ? own : taught;
}
} // namespace cvg
