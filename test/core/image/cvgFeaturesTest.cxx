// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgPaperCost.h"
#include "cvgTestSupport.h"
#include "image/cvgGaussianMixture.h"
#include "image/cvgStandardize.h"

namespace cvg::test
{
TEST(EdgeVelocity, IsLowOnlyAlongAnEdgeInAnyChannel)
{
  // Two colours of equal brightness meet at x = 20.
  Channels colours(3, Field(40, 40));
  for (int i = 0; i < 1600; ++i)
  {
    colours[i % 40 < 20 ? 0 : 2][i] = 1;
  }
  std::vector<float> cost(std::size_t{ 1600 } * 8);
  EdgeVelocity(Standardize(colours), {}, Options().With({ { "orientations", 8 } })).Write(cost.data());
  const LiftedGrid grid{ 40, 40, 8 };
  EXPECT_NEAR(cost[grid.IndexOf({ 5, 20, 2 })], std::exp(3), 0.01);
  EXPECT_NEAR(cost[grid.IndexOf({ 20, 20, 0 })], std::exp(3), 0.01);
  EXPECT_NEAR(cost[grid.IndexOf({ 20, 20, 2 })], 1, 0.05);
  EXPECT_NEAR(cost[grid.IndexOf({ 20, 20, 6 })], 1, 0.05);
}

TEST(GaussianMixture, FindsTwoModes)
{
  Random              random(1);
  std::vector<Colour> samples(600);
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    samples[i] = { static_cast<float>((i % 3 == 0 ? 2 : -2) + 0.3 * random.Normal()),
                   static_cast<float>(random.Normal()),
                   0 };
  }
  const GaussianMixture mixture(samples, 2);
  EXPECT_NEAR(mixture.LogDensity({ -2, 0, 0 }) - mixture.LogDensity({ 2, 0, 0 }), std::log(2), 0.4);
  EXPECT_LT(mixture.LogDensity({ 0, 0, 0 }), mixture.LogDensity({ 2, 0, 0 }) - 3);
}

TEST(RegionTerm, IsNegativeOnWhatLooksLikeTheInside)
{
  const Scene scene(80, 80, { { 40, 40 }, 24, 24, 0 }, 0.05);
  Mask        region(80, 80);
  Fill(Ellipse{ { 43, 40 }, 24, 24, 0 }.Outline(100), region);
  for (const RegionModel model : { RegionModel::GaussianMixture, RegionModel::PiecewiseConstant })
  {
    const Field term = RegionTerm(Standardize({ scene.pixels }), region, Tube(region, {}, 8), model);
    EXPECT_LT(term(17, 40), -1);
    EXPECT_GT(term(66, 40), 1);
    EXPECT_EQ(term(40, 40), 0);
  }
}

TEST(CurlField, HasTheGivenCurlInTheTube)
{
  const Spacing spacing{ 1, 1.5 };
  Mask          region(90, 70);
  Fill(Ellipse{ { 45, 35 }, 28, 22, 0 }.Outline(100), region);
  Field curl(90, 70);
  for (int y = 0; y < 70; ++y)
  {
    for (int x = 0; x < 90; ++x)
    {
      curl(x, y) = static_cast<float>(std::sin(x / 9.0) + std::cos(y / 7.0));
    }
  }
  const VectorField field = CurlField(curl, Tube(region, spacing, 10), spacing, 10);
  const Mask        core = Tube(region, spacing, 5);
  for (int y = 1; y < 69; ++y)
  {
    for (int x = 1; x < 89; ++x)
    {
      const double found = (field.y(x + 1, y) - field.y(x - 1, y)) / (2 * spacing.x) -
                           (field.x(x, y + 1) - field.x(x, y - 1)) / (2 * spacing.y);
      ASSERT_TRUE(core(x, y) == 0 || std::abs(found - curl(x, y)) < 0.1)
        << x << ", " << y << ": " << found << " for " << curl(x, y);
    }
  }
}

TEST(Pyramid, AveragesItsFootprintAndSkipsWhatIsNotFinite)
{
  Field image(64, 64);
  for (int i = 0; i < 64 * 64; ++i)
  {
    image[i] = static_cast<float>(i % 64 + (i % 2 == 0 ? 5 : -5));
  }
  image(1, 1) = NAN;
  Pyramid pyramid(ViewOf(image));
  EXPECT_FLOAT_EQ(pyramid.Sample({ { 30, 30 } }, 1, 1)[0][0], 35);
  EXPECT_NEAR(pyramid.Sample({ { 30, 30 } }, 1, 4)[0][0], 30, 0.02);
  EXPECT_FLOAT_EQ(pyramid.Sample({ { 30, 30 } }, 1, 8)[0][0], 30);
  EXPECT_TRUE(std::isfinite(pyramid.Sample({ { 1, 1 } }, 1, 4)[0][0]));
}
} // namespace cvg::test
