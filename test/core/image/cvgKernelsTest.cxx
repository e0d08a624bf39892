// SPDX-License-Identifier: Apache-2.0
// The fast loops against their definitions, with every instruction set.
#include "base/cvgQuantile.h"
#include "cvgTestSupport.h"
#include "image/cvgFieldKernels.h"
#include "image/cvgProfiles.h"
#include "image/cvgPyramid.h"
#include "solver/sweep/cvgSweepKernel.h"
#include "study/cvgIntensity.h"

namespace cvg::test
{
namespace
{
Field
Noise(int width, int height, double low, double high, Random & random)
{
  Field field(width, height);
  std::generate(field.begin(), field.end(), [&] { return static_cast<float>(random.Uniform(low, high)); });
  return field;
}

class FieldKernels : public testing::TestWithParam<std::string>
{
protected:
  FieldKernels() { ForceInstructionSet(GetParam()); }
  ~FieldKernels() override { ForceInstructionSet(""); }

  Random m_Random{ 4 };
};

TEST_P(FieldKernels, InterpolateAsOnePointDoesAndKnowEveryQuadrant)
{
  for (const auto & [width, height] : { std::pair{ 13, 7 }, { 1, 5 }, { 4, 1 } })
  {
    const Field field = Noise(width, height, -1, 1, m_Random);
    const Field x = Noise(37, 9, -2, width + 1, m_Random);
    const Field y = Noise(37, 9, -2, height + 1, m_Random);
    const Field values = Interpolate(Patch::Of(field), x, y);
    for (std::size_t i = 0; i < x.Size(); ++i)
    {
      ASSERT_NEAR(values[i], Interpolate(field, x[i], y[i]), 1e-5);
    }
  }
  const PolarFields polar = PolarAbout(9, 4.5, 21, 11);
  for (int i = 0; i < 21 * 11; ++i)
  {
    const int       row = i / 21;
    const GridPoint miss =
      polar.radius[i] * GridPoint::Direction(2 * Pi * polar.turn[i]) - GridPoint{ i % 21 - 9.0, row - 4.5 };
    ASSERT_LT(Norm(miss), 1e-4);
  }
}

TEST_P(FieldKernels, FindTheNearestProfile)
{
  const Channels          channels{ Noise(45, 3, -2, 2, m_Random), Noise(45, 3, -2, 2, m_Random) };
  const Profiles::Taper   taper = Profiles::Gaussian(4);
  const Field             first = Noise(2 * Profiles::Taps, 1, -2, 2, m_Random);
  const Profiles::Profile profile(first.begin(), first.end());
  const Field least = Profiles(channels, taper).LeastDistance({ Profiles::Profile(profile.size(), 50), profile });
  for (int i = 0; i < 45 * 3; ++i)
  {
    double distance = 0;
    for (int tap = 0; tap < 2 * Profiles::Taps; ++tap)
    {
      const float value =
        channels[tap / Profiles::Taps](std::clamp(i % 45 + tap % Profiles::Taps - Profiles::Reach, 0, 44), i / 45);
      distance += taper[tap % Profiles::Taps] * std::pow(value - profile[tap], 2);
    }
    ASSERT_NEAR(least[i], distance, 1e-4);
  }
}

TEST_P(FieldKernels, SumTapsOfAnyLength)
{
  const Field rows = Noise(150, 5, -1, 1, m_Random);
  for (const std::size_t count : { 1, 16, 63, 150 })
  {
    const std::vector<Tap> taps{ { rows.Row(0), 2 }, { rows.Row(4), -1 }, { rows.Row(2), 0.5 } };
    Field                  sum = Noise(150, 1, 7, 8, m_Random);
    SumTaps(taps, count, sum.begin());
    for (int x = 0; x < static_cast<int>(count); ++x)
    {
      ASSERT_NEAR(sum[x], 2 * rows(x, 0) - rows(x, 4) + rows(x, 2) / 2, 1e-5);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(All, FieldKernels, testing::ValuesIn(InstructionSets()), [](const auto & test) {
  return test.param;
});

TEST(Quantile, EqualsSorting)
{
  Random random(2);
  for (const double spread : { 1e-4, 3.0, 1e30 })
  {
    const Field        field = Noise(5000, 2, 1 - spread, 1 + spread, random);
    std::vector<float> values(field.begin(), field.end());
    std::fill_n(values.begin(), 3000, 1.0F);
    std::vector<float> sorted = values;
    std::sort(sorted.begin(), sorted.end());
    for (const std::size_t rank : { 0, 1234, 5000, 9999 })
    {
      EXPECT_EQ(Ranked(values, rank), sorted[rank]);
    }
  }
}

TEST(Intensity, IsExactEvenWhereASampleMisleads)
{
  // Each run starts with the only values that a sample of this size sees.
  for (const float first : { 7.0F, 1000.0F, NAN })
  {
    Random      random(5);
    Field       pixels = Noise(8, 10000, 0, 14, random);
    StudyResult result{ { { 1, "", { { {}, {}, true } }, {}, {} } }, {} };
    for (int y = 0; y < pixels.Height(); ++y)
    {
      pixels(0, y) = first;
      result.runs.push_back({ 8U * y, 1, 8, 1 });
    }
    MeasureIntensity(result,
                     SeriesView::Packed(pixels.begin(), &ImageView::Read<float>, sizeof(float), 1, { 8, 10000, 1, 1 }),
                     { 2, {}, {}, {} });
    std::vector<double> sorted;
    std::copy_if(pixels.begin(), pixels.end(), std::back_inserter(sorted), [](float v) { return std::isfinite(v); });
    std::sort(sorted.begin(), sorted.end());
    const Intensity found = result.objects[0].intensity.at(0);
    EXPECT_EQ(found.median, (sorted[sorted.size() / 2 - 1] + sorted[sorted.size() / 2]) / 2);
    EXPECT_NEAR(
      found.mean, std::accumulate(sorted.begin(), sorted.end(), 0.0) / static_cast<double>(sorted.size()), 1e-9);
    EXPECT_EQ(found.maximum, sorted.back());
  }
}

TEST(Pyramid, GivesTheSameValuesWhateverItHasKept)
{
  Random      random(3);
  const Field pixels = Noise(700, 300, 0, 1, random);
  Pyramid     kept(ViewOf(pixels));
  for (int request = 0; request < 40; ++request)
  {
    const IndexPoint centre{ random.Uniform(-20, 720), random.Uniform(-20, 320) };
    IndexPolygon     points(50);
    std::generate(points.begin(), points.end(), [&] {
      return centre + IndexPoint{ 40 * random.Normal(), 30 * random.Normal() };
    });
    const double footprint = 1 << random.Integer(0, 3);
    const Field  fresh = Pyramid(ViewOf(pixels)).Sample(points, 50, footprint)[0];
    ASSERT_TRUE(std::equal(fresh.begin(), fresh.end(), kept.Sample(points, 50, footprint)[0].begin()));
  }
}
} // namespace
} // namespace cvg::test
