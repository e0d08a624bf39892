// SPDX-License-Identifier: Apache-2.0
#include "image/cvgRegionTerm.h"

#include "image/cvgGaussianMixture.h"

#include <functional>

namespace cvg
{
namespace
{
constexpr int         MixtureComponents = 5;
constexpr std::size_t MostSamples = 1000;

/** A few pixels that fit neither mixture must not outweigh all others. */
constexpr double LargestTerm = 5;

Colour
ColourAt(const Channels & channels, std::size_t i)
{
  Colour colour{};
  for (std::size_t c = 0; c < channels.size(); ++c)
  {
    colour[c] = channels[c][i];
  }
  return colour;
}

std::vector<Colour>
SamplesOf(const Channels & channels, const Mask & region, bool inside)
{
  std::vector<std::size_t> pixels;
  for (std::size_t i = 0; i < region.Size(); ++i)
  {
    if ((region[i] != 0) == inside)
    {
      pixels.push_back(i);
    }
  }
  std::vector<Colour> samples(std::min(MostSamples, pixels.size()));
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    samples[i] = ColourAt(channels, pixels[i * pixels.size() / samples.size()]);
  }
  return samples;
}

/** The paper's xi for one side. */
std::function<double(const Colour &)>
Misfit(const std::vector<Colour> & samples, RegionModel model)
{
  if (model == RegionModel::GaussianMixture)
  {
    return [mixture = GaussianMixture(samples, MixtureComponents)](const Colour & colour) {
      return -mixture.LogDensity(colour);
    };
  }
  Colour mean{};
  for (const Colour & sample : samples)
  {
    for (int c = 0; c < 3; ++c)
    {
      mean[c] += sample[c] / static_cast<float>(samples.size());
    }
  }
  return [mean](const Colour & colour) {
    return std::pow(colour[0] - mean[0], 2) + std::pow(colour[1] - mean[1], 2) + std::pow(colour[2] - mean[2], 2);
  };
}
} // namespace

Field
RegionTerm(const Channels & channels, const Mask & region, const Mask & tube, RegionModel model)
{
  const auto inside = Misfit(SamplesOf(channels, region, true), model);
  const auto outside = Misfit(SamplesOf(channels, region, false), model);
  Field      term(region.Width(), region.Height());
  for (std::size_t i = 0; i < term.Size(); ++i)
  {
    if (tube[i] != 0)
    {
      const Colour colour = ColourAt(channels, i);
      term[i] = static_cast<float>(std::clamp(inside(colour) - outside(colour), -LargestTerm, LargestTerm));
    }
  }
  return term;
}
} // namespace cvg
