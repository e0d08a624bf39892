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
  m_Energy = Field::Unset(squares.Width(), rows);
  SumTaps(TapsOf(squares.begin(), taper), m_Energy.Size(), m_Energy.begin());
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

Field
Profiles::Unpadded(const Field & padded) const
{
  Field result = Field::Unset(padded.Width() - 2 * Reach, m_Energy.Height());
  for (int row = 0; row < result.Height(); ++row)
  {
    std::copy_n(padded.Row(row), result.Width(), result.Row(row));
  }
  return result;
}

Field
Profiles::LeastDistance(const std::vector<Profile> & profiles) const
{
  std::vector<const float *> rows;
  std::vector<std::size_t>   places;
  for (std::size_t i = 0; i < m_Padded.size() * Taps; ++i)
  {
    if (m_Taper[i % Taps] != 0)
    {
      rows.push_back(m_Padded[i / Taps].begin() + i % Taps);
      places.push_back(i);
    }
  }
  const auto count = static_cast<int>(rows.size());
  Field      weights(count + 1, static_cast<int>(profiles.size()));
  for (int p = 0; p < weights.Height(); ++p)
  {
    for (int i = 0; i < count; ++i)
    {
      const float value = profiles[p][places[i]];
      weights(i, p) = -2 * m_Taper[places[i] % Taps] * value;
      weights(count, p) += m_Taper[places[i] % Taps] * value * value;
    }
  }
  return Unpadded(LeastOfSums(m_Energy, rows, weights));
}

Field
Profiles::Mismatch(const std::vector<Profile> & expected, const std::vector<float> & variances, float faintness) const
{
  Field variance = m_Energy;
  for (const Field & channel : m_Padded)
  {
    Field mean = Field::Unset(variance.Width(), variance.Height());
    SumTaps(TapsOf(channel.begin(), m_Taper), mean.Size(), mean.begin());
    std::transform(
      variance.begin(), variance.end(), mean.begin(), variance.begin(), [](float a, float b) { return a - b * b; });
  }
  Field            result = Field::Unset(variance.Width() - 2 * Reach, variance.Height());
  std::vector<Tap> taps(m_Padded.size() * Taps);
  for (int row = 0; row < result.Height(); ++row)
  {
    for (std::size_t c = 0; c < m_Padded.size(); ++c)
    {
      const float * values = m_Padded[c].Row(row);
      const float * profile = &expected[row % expected.size()][c * Taps];
      for (int i = 0; i < Taps; ++i)
      {
        taps[c * Taps + i] = { values + i, m_Taper[i] * profile[i] };
      }
    }
    SumTaps(taps, result.Width(), result.Row(row));
  }
  for (int row = 0; row < result.Height(); ++row)
  {
    std::transform(result.Row(row),
                   result.Row(row + 1),
                   variance.Row(row),
                   result.Row(row),
                   [=, own = variances[row % variances.size()]](float covariance, float here) {
                     const float correlation = covariance / std::sqrt(own * (std::max(0.0F, here) + faintness * own));
                     return 1 - std::max(correlation, Reversal * correlation);
                   });
  }
  return result;
}
} // namespace cvg
