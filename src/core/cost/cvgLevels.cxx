// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgLevels.h"

#include "base/cvgQuantile.h"
#include "cost/cvgAppearanceWeights.h"
#include "image/cvgSmoothing.h"

#include <numeric>

namespace cvg
{
namespace
{
/** How intensities place a boundary. Costs are logarithms of odds. */
constexpr struct
{
  double unlike = 2.4;      ///< for an intensity unlike that at the nearest anchors
  double wrongSide = 4;     ///< for each radius of intensities on the wrong side of that
  double width = 0.375;     ///< which anchors are near, as a chord of the unit ball
  double everywhere = 0.02; ///< the share with which the others count
  double floor = 0.03;      ///< of the level's variance, as a share of a profile's
  double grain = 30;        ///< an object is half clean if its own variance is this many times below the contrast
  double clutter = 20;      ///< and its ground half even
  double blunt = 0.65;      ///< a step with this share of its height within an eighth of the radius is not sharp
  double sharp = 0.8;       ///< and one with this share is
  double edge = 0.35;       ///< a step of this share of the anchors' is an edge
} Levelling{};

double
SquaredLength(const std::vector<double> & values)
{
  return std::inner_product(values.begin(), values.end(), values.begin(), 1e-12);
}

/** The median over the rays of a sum over the channels. */
template <typename TFunction>
double
Typical(const Channels & samples, const TFunction & term)
{
  std::vector<double> sums(samples[0].Height());
  for (std::size_t c = 0; c < samples.size(); ++c)
  {
    for (int ray = 0; ray < samples[c].Height(); ++ray)
    {
      sums[ray] += term(c, samples[c].Row(ray));
    }
  }
  return Quantile(sums, 0.5);
}
} // namespace

Levels::Levels(const Fan & fan, const Channels & samples, const std::vector<Anchor> & anchors)
  : m_Fan(fan)
  , m_Samples(samples)
  , m_Anchors(anchors)
  , m_Smooth(Map(samples, [&](const Field & channel) { return fan.Smooth(Smooth(channel, 1, 0), 2); }))
  , m_Step(Step(SurfaceColumn / 8))
  , m_Contrast(SquaredLength(m_Step))
{}

std::vector<double>
Levels::Step(int reach) const
{
  return Map(m_Smooth, [&](const Field & channel) {
    double sum = 0;
    double total = 1e-9;
    for (const Anchor & anchor : m_Anchors)
    {
      const double column = SurfaceColumn * anchor.place;
      sum += anchor.worth *
             (Interpolate(channel, column + reach, anchor.ray) - Interpolate(channel, column - reach, anchor.ray));
      total += anchor.worth;
    }
    return sum / total;
  });
}

Field
Levels::Cost() const
{
  constexpr int taps = 11;
  const double  floor = 1e-6 + Levelling.floor * Typical(m_Samples, [](std::size_t /*channel*/, const float * row) {
                                const float * values = row + SurfaceColumn - taps / 2;
                                const double  mean = std::accumulate(values, values + taps, 0.0) / taps;
                                return std::inner_product(values, values + taps, values, 0.0) / taps - mean * mean;
                              });
  const auto    known = Map(m_Anchors, [&](const Anchor & anchor) {
    return Map(m_Smooth, [&](const Field & channel) -> double {
      return Interpolate(channel, SurfaceColumn * anchor.place, anchor.ray);
    });
  });
  Field         cost(m_Smooth[0].Width(), m_Fan.Size());
  for (int ray = 0; ray < m_Fan.Size(); ++ray)
  {
    std::vector<double> level(m_Smooth.size());
    double              squares = 0;
    double              total = 1e-9;
    for (std::size_t a = 0; a < m_Anchors.size(); ++a)
    {
      const double nearness = (Dot(m_Fan[ray], m_Fan[m_Anchors[a].ray]) - 1) / (Levelling.width * Levelling.width);
      const double weight = m_Anchors[a].worth * (Levelling.everywhere + std::exp(static_cast<float>(nearness)));
      total += weight;
      squares += weight * SquaredLength(known[a]);
      std::transform(level.begin(), level.end(), known[a].begin(), level.begin(), [=](double sum, double own) {
        return sum + weight * own;
      });
    }
    level = Map(level, [=](double sum) { return sum / total; });
    const double variance = std::max(0.0, squares / total - SquaredLength(level)) + floor;
    const double gain = Levelling.wrongSide / SurfaceColumn / std::sqrt(m_Contrast + variance);
    double       passed = 0;
    for (int j = 0; j < cost.Width(); ++j)
    {
      double square = 0;
      double beyond = 0;
      for (std::size_t c = 0; c < level.size(); ++c)
      {
        const double off = m_Smooth[c](j, ray) - level[c];
        square += off * off;
        beyond += off * m_Step[c];
      }
      const double vote = gain * beyond / std::sqrt(square + variance);
      cost(j, ray) = static_cast<float>(Levelling.unlike * square / (square + variance) + passed + vote / 2);
      passed += vote;
    }
  }
  return cost;
}

Field
Levels::Edges() const
{
  constexpr int reach = SurfaceColumn / 8;
  Field         edges(m_Smooth[0].Width(), m_Fan.Size());
  for (const Field & channel : m_Smooth)
  {
    for (int ray = 0; ray < edges.Height(); ++ray)
    {
      for (int j = reach; j < edges.Width(); ++j)
      {
        const float step = channel(std::min(j + reach, edges.Width() - 1), ray) - channel(j - reach, ray);
        edges(j, ray) += step * step;
      }
    }
  }
  const auto enough = static_cast<float>(Levelling.edge * Levelling.edge * m_Contrast);
  std::transform(
    edges.begin(), edges.end(), edges.begin(), [=](float square) { return std::min(1.0F, square / enough); });
  return edges;
}

double
Levels::Cleanness() const
{
  const double grain = Typical(m_Samples, [](std::size_t /*channel*/, const float * row) {
    return std::pow(row[SurfaceColumn / 2] - row[SurfaceColumn / 4], 2);
  });
  return m_Contrast / (m_Contrast + Levelling.grain * grain);
}

double
Levels::Plainness() const
{
  constexpr int outside = ExampleColumns - 6;
  const auto    ground = Map(m_Samples, [](const Field & channel) {
    std::vector<float> values(channel.Height());
    for (int ray = 0; ray < channel.Height(); ++ray)
    {
      values[ray] = channel(outside, ray);
    }
    return Quantile(values, 0.5);
  });
  const double  clutter =
    Typical(m_Samples, [&](std::size_t c, const float * row) { return std::pow(row[outside] - ground[c], 2); });
  const double steepness = std::sqrt(m_Contrast / SquaredLength(Step(3 * SurfaceColumn / 8)));
  return Cleanness() * m_Contrast / (m_Contrast + Levelling.clutter * clutter) *
         std::clamp((steepness - Levelling.blunt) / (Levelling.sharp - Levelling.blunt), 0.0, 1.0);
}
} // namespace cvg
