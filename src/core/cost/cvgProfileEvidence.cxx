// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgProfileEvidence.h"

#include "base/cvgQuantile.h"

#include <array>

namespace cvg
{
namespace
{
/** How profiles across the boundary are compared. */
constexpr struct
{
  float  leastVariance = 0.003F; ///< of the expected profile
  float  faintness = 0.6F;       ///< the share of that variance at which a profile counts partly
  float  reversal = 0.35F;       ///< what the opposite polarity counts against a match
  double typicalQuantile = 0.25; ///< of the distances, where the misfit is one half
} Matching{};

constexpr int Reach = 10;
constexpr int Taps = 2 * Reach + 1;

/** The taps of each channel, one channel after another. */
using Profile = std::vector<float>;

/** Weights that sum to one and favour the taps near the boundary. */
std::array<float, Taps>
Taper()
{
  constexpr double        sigma = 4;
  std::array<float, Taps> taper{};
  float                   total = 0;
  for (int i = 0; i < Taps; ++i)
  {
    total += taper[i] = static_cast<float>(std::exp(-0.5 * std::pow((i - Reach) / sigma, 2)));
  }
  for (float & weight : taper)
  {
    weight /= total;
  }
  return taper;
}

Profile
ProfileAt(const Channels & straight, GridPoint at)
{
  Profile profile;
  for (const Field & channel : straight)
  {
    for (int i = -Reach; i <= Reach; ++i)
    {
      profile.push_back(Interpolate(channel, at.x + i, at.y));
    }
  }
  return profile;
}

/** A row with its ends repeated, so that tap i of column j is at j + i. */
std::vector<float>
PaddedRow(const Field & field, int ray)
{
  std::vector<float> row(field.Width() + 2 * Reach, field(0, ray));
  std::fill_n(std::copy_n(field.Row(ray), field.Width(), row.begin() + Reach), Reach, field(field.Width() - 1, ray));
  return row;
}

/** Removes each channel's mean, and returns the variance that is left. */
float
Centre(Profile & profile, const std::array<float, Taps> & taper)
{
  float variance = 0;
  for (std::size_t first = 0; first < profile.size(); first += Taps)
  {
    float mean = 0;
    for (int i = 0; i < Taps; ++i)
    {
      mean += taper[i] * profile[first + i];
    }
    for (int i = 0; i < Taps; ++i)
    {
      profile[first + i] -= mean;
      variance += taper[i] * profile[first + i] * profile[first + i];
    }
  }
  return variance;
}

Profile
MeanProfile(const std::vector<Example> & examples, const std::vector<Profile> & profiles, int ray)
{
  // An example counts fully within about a tenth of a turn, and a little everywhere.
  constexpr float neighbourhood = 0.1F * Band::Rays;
  constexpr float everywhere = 0.15F;
  Profile         mean(profiles[0].size());
  float           total = 0;
  for (std::size_t e = 0; e < examples.size(); ++e)
  {
    const float apart = std::abs(static_cast<float>(examples[e].at.y) - static_cast<float>(ray));
    const float turns = std::min(apart, Band::Rays - apart) / neighbourhood;
    const float weight = examples[e].weight * (everywhere + std::exp(-turns * turns / 2));
    total += weight;
    for (std::size_t i = 0; i < mean.size(); ++i)
    {
      mean[i] += weight * profiles[e][i];
    }
  }
  for (float & value : mean)
  {
    value /= total;
  }
  return mean;
}

std::vector<Profile>
ProfilesOf(const Channels & straight, const std::vector<Example> & examples)
{
  std::vector<Profile> profiles(examples.size());
  std::transform(
    examples.begin(), examples.end(), profiles.begin(), [&](const Example & e) { return ProfileAt(straight, e.at); });
  return profiles;
}
} // namespace

Field
ProfileMismatch(const Channels & straight, const std::vector<Example> & examples)
{
  const int                  columns = straight[0].Width();
  const auto                 taper = Taper();
  const std::vector<Profile> profiles = ProfilesOf(straight, examples);
  Field                      result(columns, Band::Rays);
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    Profile            expected = MeanProfile(examples, profiles, ray);
    const float        expectedVariance = Centre(expected, taper) + Matching.leastVariance;
    std::vector<float> covariance(columns);
    std::vector<float> variance(columns);
    for (std::size_t c = 0; c < straight.size(); ++c)
    {
      const std::vector<float> row = PaddedRow(straight[c], ray);
      std::vector<float>       mean(columns);
      for (int i = 0; i < Taps; ++i)
      {
        const float weight = taper[i];
        const float tap = expected[c * Taps + i];
        for (int j = 0; j < columns; ++j)
        {
          const float weighted = weight * row[j + i];
          mean[j] += weighted;
          variance[j] += weighted * row[j + i];
          covariance[j] += weighted * tap;
        }
      }
      for (int j = 0; j < columns; ++j)
      {
        variance[j] -= mean[j] * mean[j];
      }
    }
    for (int j = 0; j < columns; ++j)
    {
      // The added variance keeps a faint profile of the right form from counting as much as a full one.
      const float correlation =
        covariance[j] /
        std::sqrt(expectedVariance * (std::max(0.0F, variance[j]) + Matching.faintness * expectedVariance));
      // The opposite polarity is only a little worse than no edge: a background can change along the boundary.
      result(j, ray) = 1 - std::max(correlation, Matching.reversal * correlation);
    }
  }
  return result;
}

Field
ProfileDistance(const Channels & straight, const std::vector<Example> & examples)
{
  const int                  columns = straight[0].Width();
  const auto                 taper = Taper();
  const std::vector<Profile> profiles = ProfilesOf(straight, examples);
  Field                      result(columns, Band::Rays, Infinity);
  std::vector<float>         squares(columns);
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    std::vector<std::vector<float>> rows;
    for (const Field & channel : straight)
    {
      rows.push_back(PaddedRow(channel, ray));
    }
    for (const Profile & profile : profiles)
    {
      std::fill(squares.begin(), squares.end(), 0.0F);
      for (std::size_t tap = 0; tap < profile.size(); ++tap)
      {
        const float * row = &rows[tap / Taps][tap % Taps];
        const float   weight = taper[tap % Taps];
        const float   expected = profile[tap];
        for (int j = 0; j < columns; ++j)
        {
          squares[j] += weight * (row[j] - expected) * (row[j] - expected);
        }
      }
      for (int j = 0; j < columns; ++j)
      {
        result(j, ray) = std::min(result(j, ray), squares[j]);
      }
    }
  }
  const float typical = Quantile(std::vector<float>(result.begin(), result.end()), Matching.typicalQuantile) + 1e-3F;
  for (float & value : result)
  {
    value /= value + typical;
  }
  return result;
}
} // namespace cvg
