// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgAppearance.h"

#include "base/cvgQuantile.h"
#include "cost/cvgSideVotes.h"
#include "geometry/cvgPoint.h"
#include "image/cvgFieldKernels.h"
#include "image/cvgProfiles.h"

#include <numeric>

namespace cvg
{
namespace
{
/** How the marked boundary's look is learnt. Floors are shares of a profile's typical variance. */
constexpr struct
{
  int    trimmed = 5;          ///< one in this many examples is left out at each extreme
  float  levelFloor = 0.03F;   ///< of the level's spread
  float  patternFloor = 0.02F; ///< of the pattern's variance
  float  faintPattern = 0.3F;  ///< a copy with this share of its variance correlates less than fully
  float  likenessFloor = 0.3F; ///< the distance from every example that counts half
  int    faintEdge = 9;        ///< a profile with this many times less variance is half clear
  int    edgeInside = 8;       ///< how many columns inside the marks their edge may lie
  int    edgeOutside = 3;      ///< and outside
  float  edgeShift = 0.002F;   ///< the penalty for each squared column
  double strangeEdge = 1.1;    ///< an edge this many times stronger than nearly all the examples' is half strange
} Look{};

constexpr int Reach = Profiles::Reach;
constexpr int Taps = Profiles::Taps;

const Profiles::Taper Wide = Profiles::Gaussian(4);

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
Field
Saturate(Field values, float half)
{
  std::transform(values.begin(), values.end(), values.begin(), [half](float value) { return value / (value + half); });
  return values;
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

Field
Appearance::PatternMisfit(const Channels & samples) const
{
  return Profiles(samples, Wide)
    .Mismatch({ Profiles::Profile(m_Pattern.begin(), m_Pattern.end()) },
              { m_PatternVariance + Look.patternFloor * m_TypicalVariance },
              Look.faintPattern);
}

Field
Appearance::LikenessMisfit(const Channels & samples) const
{
  // Neighbouring examples and columns differ little, so only some are compared.
  Profiles::Taper taper = Profiles::Gaussian(3);
  for (int i = 0; i < Taps; ++i)
  {
    taper[i] *= i % 2 == 0 && i > 0 && i + 1 < Taps ? 2 : 0;
  }
  std::vector<Profiles::Profile> profiles;
  for (int row = 0; row < m_Examples[0].Height(); row += (m_Examples[0].Height() + 25) / 26)
  {
    Profiles::Profile & profile = profiles.emplace_back();
    for (const Field & channel : m_Examples)
    {
      std::copy_n(&channel(SurfaceColumn - Reach, row), Taps, std::back_inserter(profile));
    }
  }
  return Saturate(Profiles(samples, taper).LeastDistance(profiles), Look.likenessFloor * m_TypicalVariance);
}

Field
Appearance::LevelMisfit(const Channels & samples) const
{
  Field squares(samples[0].Width(), samples[0].Height());
  for (std::size_t c = 0; c < samples.size(); ++c)
  {
    const float level = m_Level[c];
    std::transform(
      squares.begin(), squares.end(), samples[c].begin(), squares.begin(), [level](float sum, float value) {
        return sum + Square(value - level);
      });
  }
  return Saturate(std::move(squares), m_LevelSpread);
}

Field
Appearance::EdgeMisfit(const Channels & samples) const
{
  Field     squares(samples[0].Width(), samples[0].Height());
  const int last = squares.Width() - 1;
  for (const Field & channel : samples)
  {
    for (int row = 0; row < squares.Height(); ++row)
    {
      const auto at = [&](int column) { return channel(std::clamp(column + m_EdgeOffset, 0, last), row); };
      for (int j = 0; j <= last; ++j)
      {
        squares(j, row) += Square(at(j + 1) - at(j - 1));
      }
    }
  }
  std::transform(squares.begin(), squares.end(), squares.begin(), [strength = m_EdgeStrength](float square) {
    return strength / (std::sqrt(square) + strength);
  });
  return squares;
}

Field
Appearance::Cost(const Channels & samples, const AppearanceWeights & weights, const Execution & execution) const
{
  Field           cost = Field::Unset(samples[0].Width(), samples[0].Height());
  const SideVotes votes(m_Examples);
  execution.ForEachSpan(cost.Height(), [&](Span rows) {
    const Channels own = Map(samples, [&](const Field & channel) {
      Field some = Field::Unset(cost.Width(), rows.Size());
      std::copy_n(channel.Row(rows.begin), some.Size(), some.begin());
      return some;
    });
    Field          sum = votes.Cost(own, weights);
    const auto     add = [&](double weight, const Field & misfit) {
      AddTaps({ { misfit.begin(), static_cast<float>(weight) } }, sum.Size(), sum.begin());
    };
    add(weights.pattern, PatternMisfit(own));
    add(weights.likeness, LikenessMisfit(own));
    add(weights.level, LevelMisfit(own));
    add(weights.edge, EdgeMisfit(own));
    std::copy(sum.begin(), sum.end(), cost.Row(rows.begin));
  });
  return cost;
}

std::vector<double>
Appearance::Strangeness(const Channels & samples, const std::vector<double> & ends) const
{
  const auto strongest = [](const Channels & channels, int row, double end) {
    float most = 0;
    for (int j = 2; j < std::min<double>(end, channels[0].Width() - 2); ++j)
    {
      float squares = 0;
      for (const Field & channel : channels)
      {
        squares += Square(channel(j + 2, row) - channel(j - 2, row));
      }
      most = std::max(most, squares);
    }
    return double{ most };
  };
  std::vector<double> values(m_Examples[0].Height());
  for (std::size_t row = 0; row < values.size(); ++row)
  {
    values[row] = strongest(m_Examples, static_cast<int>(row), ExampleColumns);
  }
  const double half = std::pow(Look.strangeEdge, 2) * Quantile(values, 0.9) + 1e-6;
  values.resize(ends.size());
  for (std::size_t ray = 0; ray < values.size(); ++ray)
  {
    values[ray] = 1 - 1 / (1 + std::pow(strongest(samples, static_cast<int>(ray), ends[ray]) / half, 4));
  }
  return values;
}

std::vector<double>
Appearance::Clarity(const Channels & smooth) const
{
  // A third of the marked contrast is half clear.
  std::vector<double> variances(smooth[0].Height());
  for (const Field & channel : smooth)
  {
    for (int ray = 0; ray < channel.Height(); ++ray)
    {
      variances[ray] += VarianceOf(&channel(SurfaceColumn - Reach, ray));
    }
  }
  return Map(variances, [this](double variance) { return variance / (variance + m_TypicalVariance / Look.faintEdge); });
}
} // namespace cvg
