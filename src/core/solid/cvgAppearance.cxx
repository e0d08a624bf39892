// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgAppearance.h"

#include "base/cvgQuantile.h"
#include "solid/cvgSideVotes.h"

#include <numeric>

namespace cvg
{
namespace
{
/** How the marked boundary's look is learnt. Floors are shares of a profile's typical variance. */
constexpr struct
{
  int   trimmed = 5;          ///< one in this many examples is left out at each extreme
  float levelFloor = 0.03F;   ///< of the level's spread
  float patternFloor = 0.02F; ///< of the pattern's variance
  float likenessFloor = 0.3F; ///< the distance from every example that counts half
  int   faintEdge = 9;        ///< a profile with this many times less variance is half clear
  int   edgeInside = 8;       ///< how many columns inside the marks their edge may lie
  int   edgeOutside = 3;      ///< and outside
  float edgeShift = 0.002F;   ///< the penalty for each squared column
} Look{};

/** Profiles are compared this many columns to either side of the boundary. */
constexpr int Reach = 10;
constexpr int Taps = 2 * Reach + 1;

using Taper = std::array<float, Taps>;

Taper
GaussianTaper(double sigma)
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

const Taper Wide = GaussianTaper(4);
const Taper Narrow = GaussianTaper(3);

float
Square(float value)
{
  return value * value;
}

float
MeanOf(const float * profile)
{
  return std::inner_product(Wide.begin(), Wide.end(), profile, 0.0F);
}

float
VarianceOf(const float * profile)
{
  const float mean = MeanOf(profile);
  float       variance = 0;
  for (int i = 0; i < Taps; ++i)
  {
    variance += Wide[i] * Square(profile[i] - mean);
  }
  return variance;
}

/** The mean of a column's middle three fifths. */
float
TrimmedMean(const Field & field, int column)
{
  std::vector<float> values(field.Height());
  for (int row = 0; row < field.Height(); ++row)
  {
    values[row] = field(column, row);
  }
  std::sort(values.begin(), values.end());
  const int cut = field.Height() / Look.trimmed;
  return std::accumulate(values.begin() + cut, values.end() - cut, 0.0F) / static_cast<float>(field.Height() - 2 * cut);
}

/** Maps 0 to 0, \c half to one half, and large values towards 1. */
std::vector<float>
Saturate(std::vector<float> values, float half)
{
  std::transform(values.begin(), values.end(), values.begin(), [half](float value) { return value / (value + half); });
  return values;
}

std::size_t
ColumnsOf(const std::vector<std::vector<float>> & ray)
{
  return ray[0].size() - 2 * Reach;
}
} // namespace

Appearance::Appearance(Channels examples)
  : m_Examples(std::move(examples))
  , m_Pattern(Taps, static_cast<int>(m_Examples.size()))
{
  LearnPattern();
  LearnEdge();
}

void
Appearance::LearnPattern()
{
  std::vector<float> variances(m_Examples[0].Height());
  std::vector<float> offLevel(variances.size());
  for (int c = 0; c < m_Pattern.Height(); ++c)
  {
    float * pattern = m_Pattern.Row(c);
    for (int i = 0; i < Taps; ++i)
    {
      pattern[i] = TrimmedMean(m_Examples[c], SurfaceColumn - Reach + i);
    }
    m_Level.push_back(pattern[Reach]);
    m_PatternVariance += VarianceOf(pattern);
    std::transform(pattern, pattern + Taps, pattern, [mean = MeanOf(pattern)](float value) { return value - mean; });
    for (int row = 0; row < m_Examples[c].Height(); ++row)
    {
      variances[row] += VarianceOf(&m_Examples[c](SurfaceColumn - Reach, row));
      offLevel[row] += Square(m_Examples[c](SurfaceColumn, row) - m_Level[c]);
    }
  }
  m_TypicalVariance = Quantile(variances, 0.5) + 1e-4F;
  m_LevelSpread = Quantile(offLevel, 0.5) + Look.levelFloor * m_TypicalVariance;
}

void
Appearance::LearnEdge()
{
  // People draw outside an edge more often than inside it. Roots keep a few strong edges from deciding.
  const int count = m_Examples[0].Height();
  float     best = -1;
  for (int offset = -Look.edgeInside; offset <= Look.edgeOutside; ++offset)
  {
    float root = 0;
    for (int row = 0; row < count; ++row)
    {
      float squares = 0;
      for (const Field & channel : m_Examples)
      {
        squares += Square(channel(SurfaceColumn + offset + 1, row) - channel(SurfaceColumn + offset - 1, row));
      }
      root += std::sqrt(std::sqrt(squares)) / static_cast<float>(count);
    }
    if (const float score = root * (1 - Look.edgeShift * static_cast<float>(offset * offset)); score > best)
    {
      best = score;
      m_EdgeOffset = offset;
      m_EdgeStrength = Square(root) + 1e-3F;
    }
  }
}

std::vector<float>
Appearance::PatternMisfit(const Ray & ray) const
{
  const std::size_t  columns = ColumnsOf(ray);
  std::vector<float> covariance(columns);
  std::vector<float> variance(columns);
  for (int c = 0; c < m_Pattern.Height(); ++c)
  {
    std::vector<float> mean(columns);
    for (int i = 0; i < Taps; ++i)
    {
      const float   weight = Wide[i];
      const float   expected = m_Pattern(i, c);
      const float * values = &ray[c][i];
      for (std::size_t j = 0; j < columns; ++j)
      {
        const float weighted = weight * values[j];
        mean[j] += weighted;
        variance[j] += weighted * values[j];
        covariance[j] += weighted * expected;
      }
    }
    std::transform(
      variance.begin(), variance.end(), mean.begin(), variance.begin(), [](float a, float b) { return a - b * b; });
  }

  // A faint copy of the pattern correlates less than fully. A reversed one is only a little worse than none.
  constexpr float faint = 0.3F;
  constexpr float reversed = 0.35F;
  const float     own = m_PatternVariance + Look.patternFloor * m_TypicalVariance;
  for (std::size_t j = 0; j < columns; ++j)
  {
    const float correlation = covariance[j] / std::sqrt(own * (std::max(0.0F, variance[j]) + faint * own));
    covariance[j] = 1 - std::max(correlation, reversed * correlation);
  }
  return covariance;
}

std::vector<float>
Appearance::LikenessMisfit(const Ray & ray) const
{
  // Neighbouring examples and columns differ little, so only some are compared.
  const int          stride = (m_Examples[0].Height() + 25) / 26;
  std::vector<float> nearest(ColumnsOf(ray), Infinity);
  std::vector<float> distance(nearest.size());
  for (int row = 0; row < m_Examples[0].Height(); row += stride)
  {
    std::fill(distance.begin(), distance.end(), 0.0F);
    for (std::size_t c = 0; c < ray.size(); ++c)
    {
      for (int i = 2; i + 2 < Taps; i += 2)
      {
        const float   weight = 2 * Narrow[i];
        const float   expected = m_Examples[c](SurfaceColumn - Reach + i, row);
        const float * values = &ray[c][i];
        for (std::size_t j = 0; j < distance.size(); ++j)
        {
          distance[j] += weight * Square(values[j] - expected);
        }
      }
    }
    std::transform(nearest.begin(), nearest.end(), distance.begin(), nearest.begin(), [](float a, float b) {
      return std::min(a, b);
    });
  }
  return Saturate(std::move(nearest), Look.likenessFloor * m_TypicalVariance);
}

std::vector<float>
Appearance::LevelMisfit(const Ray & ray) const
{
  std::vector<float> squares(ColumnsOf(ray));
  for (std::size_t c = 0; c < ray.size(); ++c)
  {
    for (std::size_t j = 0; j < squares.size(); ++j)
    {
      squares[j] += Square(ray[c][j + Reach] - m_Level[c]);
    }
  }
  return Saturate(std::move(squares), m_LevelSpread);
}

std::vector<float>
Appearance::EdgeMisfit(const Ray & ray) const
{
  std::vector<float> squares(ColumnsOf(ray));
  for (const std::vector<float> & channel : ray)
  {
    const float * before = &channel[Reach + m_EdgeOffset - 1];
    for (std::size_t j = 0; j < squares.size(); ++j)
    {
      squares[j] += Square(before[j + 2] - before[j]);
    }
  }
  return Map(squares, [this](float square) { return m_EdgeStrength / (std::sqrt(square) + m_EdgeStrength); });
}

Field
Appearance::Cost(const Channels & samples, const SolidWeights & weights) const
{
  const int columns = samples[0].Width();
  Field     cost(columns, samples[0].Height());
  Ray       ray(samples.size(), std::vector<float>(columns + 2 * Reach));
  for (int row = 0; row < cost.Height(); ++row)
  {
    for (std::size_t c = 0; c < samples.size(); ++c)
    {
      const auto middle = std::fill_n(ray[c].begin(), Reach, samples[c](0, row));
      std::fill_n(std::copy_n(samples[c].Row(row), columns, middle), Reach, samples[c](columns - 1, row));
    }
    const auto add = [&](double weight, const std::vector<float> & misfit) {
      std::transform(misfit.begin(), misfit.end(), cost.Row(row), cost.Row(row), [weight](float term, float sum) {
        return sum + static_cast<float>(weight) * term;
      });
    };
    add(weights.pattern, PatternMisfit(ray));
    add(weights.likeness, LikenessMisfit(ray));
    add(weights.level, LevelMisfit(ray));
    add(weights.edge, EdgeMisfit(ray));
  }
  AddSideCosts(samples, m_Examples, weights, cost);
  return Rays::All().Smooth(std::move(cost), 1);
}

std::vector<double>
Appearance::Clarity(const Channels & samples) const
{
  // Averaging over neighbouring rays removes noise and keeps a boundary. A third of the marked contrast is half clear.
  std::vector<double> variances(Rays::Count);
  for (const Field & channel : samples)
  {
    const Field smooth = Rays::All().Smooth(channel, 2);
    for (int ray = 0; ray < Rays::Count; ++ray)
    {
      variances[ray] += VarianceOf(&smooth(SurfaceColumn - Reach, ray));
    }
  }
  return Map(variances, [this](double variance) { return variance / (variance + m_TypicalVariance / Look.faintEdge); });
}
} // namespace cvg
