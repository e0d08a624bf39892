// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgRegionEvidence.h"

#include "image/cvgColourBins.h"
#include "image/cvgFieldKernels.h"
#include "image/cvgSmoothing.h"

#include <array>
#include <numeric>

namespace cvg
{
namespace
{
/** How colours vote for a side. */
constexpr struct
{
  int    greyBins = 48;     ///< the most for one channel
  int    colourBins = 16;   ///< the most for each of several
  float  outside = 0.5F;    ///< the weight of a vote for the outside
  double blurAlong = 0.5;   ///< in rays
  float  halfMisfit = 5.5F; ///< this many pixels on the wrong side give a misfit of one half
  double binWidth = 0.2;    ///< in standard deviations of the image
  double falloff = 20;      ///< the pixels from the outline over which a colour's weight falls off
} Votes{};

constexpr int Sectors = 8;

ColourBins
BinsOf(const Channels & straight)
{
  ColourBins bins{ { straight[0].Width(), straight[0].Height() } };
  for (const Field & channel : straight)
  {
    const auto [low, high] = std::minmax_element(channel.begin(), channel.end());
    const int most = straight.size() == 1 ? Votes.greyBins : Votes.colourBins;
    bins.Add(channel, *low, *high, std::clamp(Round((*high - *low) / Votes.binWidth), 1, most), 5e-4F);
  }
  return bins;
}

/** One row for each bin and one column for each sector. */
using Histograms = Field;

/** Spreads each bin's weight to its neighbours along every channel. */
Histograms
Blur(Histograms histograms, const ColourBins & bins)
{
  constexpr float  spill = 0.4F;
  std::vector<Tap> taps{ { nullptr, spill } };
  int              stride = 1;
  for (const int count : bins.counts)
  {
    // In each run of bins that differ only in this channel and the earlier ones, all but the ends have two neighbours.
    Histograms        blurred = histograms;
    const std::size_t inner = static_cast<std::size_t>(Sectors) * stride * (count - 1);
    for (int first = 0; first < bins.total; first += stride * count)
    {
      taps[0].values = histograms.Row(first + stride);
      AddTaps(taps, inner, blurred.Row(first));
      taps[0].values = histograms.Row(first);
      AddTaps(taps, inner, blurred.Row(first + stride));
    }
    histograms = std::move(blurred);
    stride *= count;
  }
  return histograms;
}

/** The two sectors that a ray lies between, and the second one's share. */
struct Between
{
  int   first;
  int   second;
  float share;

  explicit Between(int ray)
    : first(ray * Sectors / Band::Rays)
    , second((first + 1) % Sectors)
    , share(static_cast<float>(ray * Sectors % Band::Rays) / Band::Rays)
  {}
};

/** The density of colours on one side of the outline: in each sector, a blend of its own and the whole side's. */
Histograms
Densities(const ColourBins & bins, const Band & band, const std::vector<double> & doubt, int side)
{
  std::vector<float> nearness(band.Columns());
  for (int j = 0; j < band.Columns(); ++j)
  {
    nearness[j] = static_cast<float>(std::exp(-j / Votes.falloff));
  }
  Histograms histograms(Sectors, bins.total);
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    const Between between(ray);
    for (int j = band.Inner() + side; j >= 0 && j < band.Columns() && band.Radius(ray, j) > 0; j += side)
    {
      const int   depth = std::abs(j - band.Inner());
      const float weight =
        nearness[depth] * static_cast<float>(depth * depth / (depth * depth + doubt[ray] * doubt[ray]));
      histograms(between.first, bins.index(j, ray)) += weight * (1 - between.share);
      histograms(between.second, bins.index(j, ray)) += weight * between.share;
    }
  }
  histograms = Blur(std::move(histograms), bins);
  std::array<float, Sectors> totals{};
  for (int bin = 0; bin < bins.total; ++bin)
  {
    std::transform(totals.begin(), totals.end(), histograms.Row(bin), totals.begin(), std::plus<>());
  }
  const float     all = std::accumulate(totals.begin(), totals.end(), 1e-6F);
  constexpr float borrowed = 1.0F / Sectors;
  for (int bin = 0; bin < bins.total; ++bin)
  {
    const float overall = std::accumulate(histograms.Row(bin), histograms.Row(bin + 1), 0.0F);
    for (int s = 0; s < Sectors; ++s)
    {
      histograms(s, bin) = (histograms(s, bin) + borrowed * overall) / (totals[s] + borrowed * all);
    }
  }
  return histograms;
}

/** Along each row, the votes for the outside that a boundary at each place would enclose. */
Field
RunningSums(Field votes)
{
  for (int row = 0; row < votes.Height(); ++row)
  {
    float sum = 0;
    for (int j = 0; j < votes.Width(); ++j)
    {
      const float vote = votes(j, row);
      votes(j, row) = sum + vote / 2;
      sum += vote;
    }
  }
  return votes;
}

/** Each row from 0 at its least value towards 1. */
Field
Saturated(Field sums, float half)
{
  for (int row = 0; row < sums.Height(); ++row)
  {
    const float least = *std::min_element(sums.Row(row), sums.Row(row + 1));
    std::transform(
      sums.Row(row), sums.Row(row + 1), sums.Row(row), [=](float v) { return (v - least) / (v - least + half); });
  }
  return sums;
}
} // namespace

Field
RegionMisfit(const Channels & straight, const Band & band, const std::vector<double> & doubt)
{
  const ColourBins bins = BinsOf(straight);
  const Histograms inside = Densities(bins, band, doubt, -1);
  const Histograms outside = Densities(bins, band, doubt, 1);
  Field            misfit(band.Columns(), Band::Rays);
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    const Between between(ray);
    for (int j = 0; j < band.Columns(); ++j)
    {
      const auto density = [&, bin = bins.index(j, ray)](const Histograms & h) {
        return h(between.first, bin) + between.share * (h(between.second, bin) - h(between.first, bin));
      };
      const float in = density(inside);
      const float out = density(outside);
      float       outsideness = (out - in) / (out + in + 1e-9F);
      // Weak votes are damped. So are votes for the outside, since objects often hold patches that look like it.
      outsideness *= std::sqrt(std::abs(outsideness)) * (outsideness > 0 ? Votes.outside : 1);
      misfit(j, ray) = outsideness;
    }
  }
  return Saturated(Smooth(RunningSums(std::move(misfit)), 0, Votes.blurAlong, Rows::Periodic), Votes.halfMisfit);
}

Field
ProbabilityMisfit(Field probabilities, float half)
{
  std::transform(probabilities.begin(), probabilities.end(), probabilities.begin(), [](float p) { return 1 - 2 * p; });
  return Saturated(RunningSums(std::move(probabilities)), half);
}
} // namespace cvg
