// SPDX-License-Identifier: Apache-2.0
#include "image/cvgProfiles.h"

#include "image/cvgFieldKernels.h"

#include <cmath>
#include <numeric>

namespace cvg
{
namespace
{
/** What the opposite polarity counts against a match. */
constexpr float Reversal = 0.35F;

std::vector<Tap>
TapsOf(const float * first, const Profiles::Taper & taper)
{
  std::vector<Tap> taps;
  taps.reserve(taper.size());
  for (std::size_t i = 0; i < taper.size(); ++i)
  {
    if (taper[i] != 0)
    {
      taps.push_back({ first + i, taper[i] });
    }
  }
  return taps;
}
} // namespace

Profiles::Taper
Profiles::Gaussian(double sigma)
{
  Taper taper{};
  for (int i = 0; i < Taps; ++i)
  {
    taper[i] = static_cast<float>(std::exp(-0.5 * std::pow((i - Reach) / sigma, 2)));
  }
  const float total = std::accumulate(taper.begin(), taper.end(), 0.0F);
  std::transform(taper.begin(), taper.end(), taper.begin(), [total](float weight) { return weight / total; });
  return taper;
}

Profiles::Profiles(const Channels & channels, const Taper & taper)
  : m_Taper(taper)
{
  const int rows = channels[0].Height();
  const int columns = channels[0].Width();
  Field     squares(columns + 2 * Reach, rows + 1);
  for (const Field & channel : channels)
  {
    Field & padded = m_Padded.emplace_back(squares.Width(), squares.Height());
    for (int row = 0; row < rows; ++row)
    {
      float * middle = std::fill_n(padded.Row(row), Reach, channel(0, row));
      std::fill_n(std::copy_n(channel.Row(row), columns, middle), Reach, channel(columns - 1, row));
    }
    std::transform(
      padded.begin(), padded.end(), squares.begin(), squares.begin(), [](float v, float sum) { return sum + v * v; });
  }
  m_Energy = Field(squares.Width(), rows);
  AddTaps(TapsOf(squares.begin(), taper), m_Energy.Size(), m_Energy.begin());
}

float
Profiles::Centre(Profile & profile) const
{
  float variance = 0;
  for (auto first = profile.begin(); first != profile.end(); first += Taps)
  {
    const float mean = std::inner_product(m_Taper.begin(), m_Taper.end(), first, 0.0F);
    for (int i = 0; i < Taps; ++i)
    {
      first[i] -= mean;
      variance += m_Taper[i] * first[i] * first[i];
    }
  }
  return variance;
}

void
Profiles::Correlate(const float * profile, float factor, int row, int rows, Field & sums) const
{
  for (const Field & channel : m_Padded)
  {
    Taper weights{};
    std::transform(
      m_Taper.begin(), m_Taper.end(), profile, weights.begin(), [factor](float a, float b) { return factor * a * b; });
    AddTaps(
      TapsOf(channel.Row(row), weights), static_cast<std::size_t>(rows) * sums.Width() - 2 * Reach, sums.Row(row));
    profile += Taps;
  }
}

Field
Profiles::Unpadded(const Field & padded) const
{
  Field result(padded.Width() - 2 * Reach, m_Energy.Height());
  for (int row = 0; row < result.Height(); ++row)
  {
    std::copy_n(padded.Row(row), result.Width(), result.Row(row));
  }
  return result;
}

Field
Profiles::LeastDistance(const std::vector<Profile> & profiles) const
{
  Field least(m_Energy.Width(), m_Energy.Height(), Infinity);
  Field distance;
  for (const Profile & profile : profiles)
  {
    float own = 0;
    for (std::size_t i = 0; i < profile.size(); ++i)
    {
      own += m_Taper[i % Taps] * profile[i] * profile[i];
    }
    distance = m_Energy;
    Correlate(profile.data(), -2, 0, distance.Height(), distance);
    std::transform(least.begin(), least.end(), distance.begin(), least.begin(), [own](float before, float rest) {
      return std::min(before, std::max(0.0F, own + rest));
    });
  }
  return Unpadded(least);
}

Field
Profiles::Mismatch(const std::vector<Profile> & expected, const std::vector<float> & variances, float faintness) const
{
  Field variance = m_Energy;
  for (const Field & channel : m_Padded)
  {
    Field mean(variance.Width(), variance.Height());
    AddTaps(TapsOf(channel.begin(), m_Taper), mean.Size(), mean.begin());
    std::transform(
      variance.begin(), variance.end(), mean.begin(), variance.begin(), [](float a, float b) { return a - b * b; });
  }
  Field result(variance.Width(), variance.Height());
  for (int row = 0; row < result.Height(); ++row)
  {
    Correlate(expected[row].data(), 1, row, 1, result);
    std::transform(result.Row(row),
                   result.Row(row + 1),
                   variance.Row(row),
                   result.Row(row),
                   [=, own = variances[row]](float covariance, float here) {
                     const float correlation = covariance / std::sqrt(own * (std::max(0.0F, here) + faintness * own));
                     return 1 - std::max(correlation, Reversal * correlation);
                   });
  }
  return Unpadded(result);
}
} // namespace cvg
