// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgProfileEvidence.h"

#include "base/cvgQuantile.h"
#include "image/cvgFieldKernels.h"
#include "image/cvgProfiles.h"


namespace cvg
{
namespace
{
/** How profiles across the boundary are compared. */
constexpr struct
{
  float  leastVariance = 0.003F; ///< of the expected profile
  float  faintness = 0.6F;       ///< the share of that variance at which a profile counts partly
  double taper = 4;              ///< the width within which taps count, in pixels
  double typicalQuantile = 0.25; ///< of the distances, where the misfit is one half
} Matching{};

using Profile = Profiles::Profile;

Profile
ProfileAt(const Channels & straight, GridPoint at)
{
  Profile profile;
  for (const Field & channel : straight)
  {
    for (int i = -Profiles::Reach; i <= Profiles::Reach; ++i)
    {
      profile.push_back(Interpolate(channel, at.x + i, at.y));
    }
  }
  return profile;
}

/** \c profiles has a row for each example. */
Profile
MeanProfile(const std::vector<Example> & examples, const Field & profiles, int ray)
{
  // An example counts fully within about a tenth of a turn, and a little everywhere.
  constexpr float  neighbourhood = 0.1F * Band::Rays;
  constexpr float  everywhere = 0.15F;
  std::vector<Tap> taps(examples.size());
  float            total = 0;
  for (std::size_t e = 0; e < examples.size(); ++e)
  {
    const float apart = std::abs(static_cast<float>(examples[e].at.y) - static_cast<float>(ray));
    const float turns = std::min(apart, Band::Rays - apart) / neighbourhood;
    taps[e] = { profiles.Row(static_cast<int>(e)), examples[e].weight * (everywhere + std::exp(-turns * turns / 2)) };
    total += taps[e].weight;
  }
  Field sum(profiles.Width(), 1);
  AddTaps(taps, sum.Size(), sum.begin());
  return Map(Profile(sum.begin(), sum.end()), [total](float value) { return value / total; });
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
  const Profiles all(straight, Profiles::Gaussian(Matching.taper));
  Field          profiles(Profiles::Taps * static_cast<int>(straight.size()), static_cast<int>(examples.size()));
  float *        next = profiles.begin();
  for (const Profile & profile : ProfilesOf(straight, examples))
  {
    next = std::copy(profile.begin(), profile.end(), next);
  }
  std::vector<Profile> expected(Band::Rays);
  std::vector<float>   variances(Band::Rays);
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    expected[ray] = MeanProfile(examples, profiles, ray);
    variances[ray] = all.Centre(expected[ray]) + Matching.leastVariance;
  }
  return all.Mismatch(expected, variances, Matching.faintness);
}

Field
ProfileDistance(const Channels & straight, const std::vector<Example> & examples)
{
  Field result = Profiles(straight, Profiles::Gaussian(Matching.taper)).LeastDistance(ProfilesOf(straight, examples));
  const float typical = Quantile(std::vector<float>(result.begin(), result.end()), Matching.typicalQuantile) + 1e-3F;
  for (float & value : result)
  {
    value /= value + typical;
  }
  return result;
}
} // namespace cvg
