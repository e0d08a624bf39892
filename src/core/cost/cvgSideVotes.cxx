// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgSideVotes.h"

#include "base/cvgQuantile.h"
#include "geometry/cvgPoint.h"
#include "image/cvgSmoothing.h"

#include <numeric>

namespace cvg
{
namespace
{
/** How intensities vote for a side. */
constexpr struct
{
  double darkest = 0.01;       ///< the quantile of the inside where its range starts
  double brightest = 0.99;     ///< and where it ends
  double blur = 0.8;           ///< in bins
  float  outsideFloor = 0.1F;  ///< the least likelihood of an intensity outside
  float  insideFloor = 0.03F;  ///< and inside
  float  memory = 0.78F;       ///< the share of a fading mean that is kept from one column to the next
  float  unjudgedCore = 0.25F; ///< of the radius, since a lesion's core may look like anything
  float  halfCrossing = 0.5F;  ///< this share of the radius, crossed as background, costs half the most
  float  halfFilling = 0.125F; ///< and after this share, the object beyond it earns half
} Voting{};

/** Charges each place for the background just before it on the ray, and for the object just beyond it. Votes run from
 * -1, the object, to 1, the background. */
void
AddWrongSides(const float * votes, int columns, float weight, float * cost)
{
  const auto faded = [](float mean, float vote) { return Voting.memory * mean + (1 - Voting.memory) * vote; };
  float      before = votes[0];
  float      beyond = votes[columns - 1];
  for (int outward = 0, inward = columns - 1; inward >= 0; ++outward, --inward)
  {
    cost[outward] += weight * (1 + before) / 2;
    cost[inward] += weight * (1 - beyond) / 2;
    before = faded(before, votes[outward]);
    beyond = faded(beyond, votes[inward]);
  }
}

/** Charges each place for all the background that the ray has crossed to reach it, and rewards the object that it has
 * passed. Object that lies behind background is probably a neighbour, so it earns less. Amounts are in columns, and a
 * place's own column counts half. */
void
AddPassage(const float * votes, int columns, const AppearanceWeights & weights, float * cost)
{
  constexpr float halfCrossing = Voting.halfCrossing * SurfaceColumn;
  constexpr float halfFilling = Voting.halfFilling * SurfaceColumn;
  const auto      mostCharge = static_cast<float>(weights.crossing / Voting.halfCrossing);
  const auto      rewardForColumn = static_cast<float>(weights.filling / SurfaceColumn);
  float           crossed = 0;
  float           filled = 0;
  for (int j = 0; j < columns; ++j)
  {
    const float background = j >= Voting.unjudgedCore * SurfaceColumn ? std::max(0.0F, votes[j]) : 0;
    const float object = std::max(0.0F, -votes[j]) * halfFilling / (halfFilling + crossed);
    const float crossedHere = crossed + background / 2;
    cost[j] += mostCharge * crossedHere / (crossedHere + halfCrossing) - rewardForColumn * (filled + object / 2);
    crossed += background;
    filled += object;
  }
}
} // namespace

SideVotes::Odds::Odds(const Field & examples)
{
  // The bins span the object's intensities and half as much again to either side.
  std::vector<float> inner;
  for (int row = 0; row < examples.Height(); ++row)
  {
    inner.insert(inner.end(), examples.Row(row), examples.Row(row) + SurfaceColumn + 3);
  }
  const float darkest = Quantile(inner, Voting.darkest);
  const float width = Quantile(inner, Voting.brightest) - darkest + 1e-3F;
  low = darkest - width / 2;
  scale = (Bins - 1) / (2 * width);

  // Places count by the volume that they stand for inside, less with distance outside, and little on the boundary.
  Field counts(Bins, 2);
  for (int j = 1; j < examples.Width(); ++j)
  {
    const double offset = j - SurfaceColumn;
    const double weight = offset < 0 ? 1.0 * j / SurfaceColumn : std::exp(-2 * offset / SurfaceColumn);
    for (int row = 0; row < examples.Height(); ++row)
    {
      counts(Round(std::clamp(BinOf(examples(j, row)), 0.0F, Bins - 1.0F)), offset > 0 ? 1 : 0) +=
        static_cast<float>(weight * offset * offset / (offset * offset + 1));
    }
  }
  counts = Smooth(counts, Voting.blur, 0);

  // An intensity that was never seen is more likely background.
  const auto likelihood = [&](int bin, int side, float unseen) {
    return counts(bin, side) / std::accumulate(counts.Row(side), counts.Row(side + 1), 0.0F) + unseen / Bins;
  };
  for (int bin = 0; bin < Bins; ++bin)
  {
    table[bin] = std::log(likelihood(bin, 1, Voting.outsideFloor) / likelihood(bin, 0, Voting.insideFloor));
  }
}


SideVotes::SideVotes(const Channels & examples)
  : m_Odds(examples.begin(), examples.end())
{}

Field
SideVotes::Cost(const Channels & samples, const AppearanceWeights & weights) const
{
  // From -1, surely the object, to 1, surely background.
  Field votes(samples[0].Width(), samples[0].Height());
  for (std::size_t c = 0; c < samples.size(); ++c)
  {
    const Odds & odds = m_Odds[c];
    for (std::size_t i = 0; i < votes.Size(); ++i)
    {
      const float bin = std::clamp(odds.BinOf(samples[c][i]), 0.0F, Odds::Bins - 1.0F);
      const auto  before = static_cast<int>(bin);
      votes[i] +=
        odds.table[before] + (bin - static_cast<float>(before)) * (odds.table[before + 1] - odds.table[before]);
    }
  }
  for (float & vote : votes)
  {
    vote /= std::sqrt(vote * vote + 4);
  }
  Field cost(votes.Width(), votes.Height());
  for (int ray = 0; ray < cost.Height(); ++ray)
  {
    AddWrongSides(votes.Row(ray), cost.Width(), static_cast<float>(weights.sides), cost.Row(ray));
    AddPassage(votes.Row(ray), cost.Width(), weights, cost.Row(ray));
  }
  return cost;
}
} // namespace cvg
