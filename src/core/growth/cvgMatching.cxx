// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgMatching.h"

#include "base/cvgQuantile.h"

namespace cvg
{
namespace
{
constexpr struct
{
  double sizeStep = 0.3; ///< between the logarithms of the sizes that are tried
  int    smallest = -4;  ///< in such steps
  int    largest = 3;
  double changeCost = 0.05;     ///< of likeness, for the squared logarithm of the size
  double moveCost = 0.05;       ///< and for the squared distance from the start, in radii
  double closeCall = 0.06;      ///< a second size that fits within this is refined too
  double lostEdge = 0.35;       ///< a ray with less of its first contrast has lost its edge
  double standsOut = 0.5;       ///< the least difference of inside and outside, in deviations of the shell
  double plainDifference = 0.1; ///< of the contrast
  int    iterations = 5;
} Matching{};

constexpr Shell::Form Roughest{ 0.2, 0.7, 100 };

/** The middle one judges the match, since the last may be mostly noise. */
constexpr std::array<Shell::Form, 3> Finer{ { { 0.16, 0.6, 250 }, { 0.08, 0.45, 400 }, { 0.04, 0.35, 800 } } };

double
ScoreOf(double likeness, const Warp & warp, const Warp & start)
{
  const double change = std::log(warp.Size() / start.Size());
  const double moved = Norm(warp.place - start.place) / (warp.frame.Radius() * std::max(start.Size(), warp.Size()));
  return likeness - Matching.changeCost * change * change - Matching.moveCost * moved * moved;
}

/** Compares the inside with the outside, along each ray and as a whole. */
void
CompareSides(const Shell & shell, Match & match)
{
  std::array<std::vector<float>, 4> sides;
  double                            edges = 0;
  for (const Shell::Sample * ray = shell.samples.data(); ray < shell.samples.data() + shell.samples.size();
       ray += Shell::Layers)
  {
    const Shell::Sample & inner = ray[1];
    const Shell::Sample & outer = ray[Shell::Layers - 1];
    if (inner.weight > 0 && outer.weight > 0)
    {
      // A thin gap is an edge too.
      double before = 0;
      for (const Shell::Sample * beyond = &outer - 2; beyond <= &outer; ++beyond)
      {
        const double step = inner.first.value - beyond->first.value;
        before = std::abs(step) > std::abs(before) ? step : before;
      }
      double kept = 0;
      for (const Shell::Sample * beyond = &outer - 2; beyond <= &outer; ++beyond)
      {
        kept = std::max(kept, before * (inner.later.value - beyond->later.value));
      }
      edges += before * before;
      match.lost += kept < Matching.lostEdge * before * before ? before * before : 0;
      sides[0].push_back(inner.first.value);
      sides[1].push_back(outer.first.value);
      sides[2].push_back(inner.later.value);
      sides[3].push_back(outer.later.value);
    }
  }
  match.lost = edges > 0 ? match.lost / edges : 1;
  const double before = Quantile(sides[0], 0.5) - Quantile(sides[1], 0.5);
  const double after = Quantile(sides[2], 0.5) - Quantile(sides[3], 0.5);
  match.contrast = std::abs(before) > Matching.standsOut ? after / before : NAN;
  match.gain = shell.gain;
  const auto difference = [&](std::size_t i) { return shell.samples[i].later.value - shell.samples[i].first.value; };
  for (const float mean : MeansNearKnots(shell, { Shell::Layers / 2 + 1, Shell::Layers }, difference))
  {
    match.unexplained +=
      std::max(0.0, std::abs(mean) / std::max(2.0, std::abs(before)) - Matching.plainDifference) / Knots::Count;
  }
}

double
OwnLikeness(const Shell & shell)
{
  double common = 0;
  double each = 0;
  for (std::size_t i = 0; i < shell.samples.size(); ++i)
  {
    if (i % Shell::Layers <= Shell::Layers / 2)
    {
      const Shell::Sample & outer = shell.samples[i + 1];
      const double          before = outer.first.value - shell.samples[i].first.value;
      const double          after = outer.later.value - shell.samples[i].later.value;
      common += outer.weight * 2 * before * after;
      each += outer.weight * (before * before + after * after);
    }
  }
  return each > 0 ? common / each : 0;
}

Match
Refined(const Lesion & lesion, const SeriesView & later, const Warp & rough, const std::vector<LaterMark> & marks)
{
  Match match{ rough };
  for (const Shell::Form & form : Finer)
  {
    Shell shell(lesion, later, match.warp, form);
    match.deviation = FitWarp(lesion, shell, marks, { Matching.iterations, true }, match.warp);
    if (&form == &Finer[1])
    {
      match.likeness = shell.Likeness();
      match.ownLikeness = OwnLikeness(shell);
      match.agreement = Agreement(shell);
      CompareSides(shell, match);
    }
    match.coarseness = std::cbrt(shell.resolution.x * shell.resolution.y * shell.resolution.z) / lesion.frame.Radius();
  }
  return match;
}
} // namespace

Match
MatchLesion(const Lesion & lesion, const SeriesView & later, const Warp & start, const Execution & execution)
{
  std::vector<std::pair<double, Warp>> tries(Matching.largest - Matching.smallest + 1, { -Infinity, start });
  execution.ForEach(tries.size(), [&](std::size_t i, const Execution & /*part*/) {
    auto & [score, warp] = tries[i];
    const double size = std::exp(Matching.sizeStep * (static_cast<int>(i) + Matching.smallest));
    warp.stretch = start.stretch.After({ { { { size, 0, 0 }, { 0, size, 0 }, { 0, 0, size } } } });

    // What is smaller than a voxel matches any speck.
    if (size >= 1 ||
        warp.Size() * lesion.frame.Radius() > std::cbrt(later.spacing[0] * later.spacing[1] * later.spacing[2]))
    {
      Shell shell(lesion, later, warp, Roughest);
      FitWarp(lesion, shell, {}, { Matching.iterations, false }, warp);
      score = ScoreOf(shell.Likeness(), warp, start);
    }
  });
  std::stable_sort(tries.begin(), tries.end(), [](const auto & a, const auto & b) { return a.first > b.first; });
  std::vector<Match> matches{ { tries[0].second } };
  const auto         second = std::find_if(tries.begin(), tries.end(), [&](const auto & other) {
    return std::abs(std::log(other.second.Size() / tries[0].second.Size())) > Matching.sizeStep / 2;
  });
  if (second != tries.end() && second->first > tries[0].first - 2 * Matching.closeCall)
  {
    matches.push_back({ second->second });
  }
  execution.ForEach(matches.size(), [&](std::size_t i, const Execution & /*part*/) {
    matches[i] = Refined(lesion, later, matches[i].warp, {});
  });
  const auto score = [&](const Match & match) { return ScoreOf(match.likeness, match.warp, start); };
  if (score(matches.back()) > score(matches[0]))
  {
    std::swap(matches[0], matches.back());
  }
  const double closeness = std::max(0.0, 1 - (score(matches[0]) - score(matches.back())) / (Matching.closeCall / 2));
  matches[0].disagreement =
    closeness * std::abs(std::log(Volume(matches[0].warp(lesion.mesh)) / Volume(matches.back().warp(lesion.mesh))));
  return matches[0];
}

Match
Corrected(const Lesion & lesion, const SeriesView & later, const Match & match, const std::vector<LaterMark> & marks)
{
  return Refined(lesion, later, match.warp, marks);
}
} // namespace cvg
