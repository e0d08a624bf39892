// SPDX-License-Identifier: Apache-2.0
#include "cvgTestSupport.h"
#include "geometry/cvgMeasurements.h"

#include <numeric>

namespace cvg::test
{
TEST(Polygon, HullHoldsEveryPointAndIsStrictlyConvex)
{
  Random random(1);
  for (int trial = 0; trial < 50; ++trial)
  {
    PlanePolygon points(40);
    std::generate(points.begin(), points.end(), [&] {
      return PlanePoint{ 0.1 * random.Integer(0, 9), 0.3 * random.Integer(0, 9) };
    });
    const PlanePolygon hull = ConvexHull(points);
    ExpectConvex(hull);
    for (const PlanePoint & point : points)
    {
      EXPECT_LT(SignedDistance(hull, point), 1e-9);
    }
  }
  EXPECT_EQ(ConvexHull(PlanePolygon{ { 0, 0 }, { 2, 2 }, { 1, 1 }, { 2, 2 } }).size(), 2U);
}

TEST(Polygon, MeasuresARectangle)
{
  const PlanePolygon box{ { 1, 1 }, { 9, 1 }, { 9, 7 }, { 1, 7 } };
  const Measurements size = Measure(box);
  EXPECT_DOUBLE_EQ(size.area, 48);
  EXPECT_DOUBLE_EQ(size.perimeter, 28);
  EXPECT_DOUBLE_EQ(size.longestDiameter, 10);
  EXPECT_DOUBLE_EQ(size.shortestDiameter, 6);
  EXPECT_DOUBLE_EQ(SignedDistance(box, { 3, 4 }), -2);
  EXPECT_DOUBLE_EQ(RayLength(box, { 3, 4 }, { 1, 0 }), 6);
  EXPECT_DOUBLE_EQ(Area(Shrink(box, 1)), 24);
  EXPECT_NEAR(Area(Blend(box, Shrink(box, 2), 0.5)), 24, 1e-9);
}

TEST(Ellipse, IsRecoveredFromItsMomentsAndItsPoints)
{
  const Ellipse truth{ { 5, -3 }, 12, 9, 0.6 };
  const Ellipse fitted = Ellipse::OfMoments(truth.Outline(1000));
  EXPECT_NEAR(fitted.semiMajor, 12, 1e-3);
  EXPECT_NEAR(fitted.semiMinor, 9, 1e-3);
  EXPECT_NEAR(fitted.angle, 0.6, 1e-6);
  EXPECT_NEAR(truth.Circumference(), Perimeter(truth.Outline(5000)), 1e-4);
  EXPECT_GT(Jaccard(Ellipse::Through(truth.Outline(12), { 6, -2 }).Outline(200), truth.Outline(200)), 0.98);
}

TEST(Rasterize, FillsPixelCentresAndBuildsATube)
{
  Mask disc(61, 61);
  Fill(Ellipse{ { 30, 30 }, 20.1, 20.1, 0 }.Outline(500), disc);
  const Mask tube = Tube(disc, {}, 5);
  for (int i = 0; i < 61 * 61; ++i)
  {
    const double radius = std::hypot(i % 61 - 30, std::floor(i / 61.0) - 30);
    ASSERT_EQ(disc[i] != 0, radius < 20.1);
    ASSERT_TRUE(std::abs(radius - 19.6) < 4.3 ? tube[i] != 0 : std::abs(radius - 19.6) < 5.6 || tube[i] == 0) << radius;
  }
  EXPECT_NEAR(Area(HullOfMask(disc)), Pi * 20.1 * 20.1, 50);
}
} // namespace cvg::test
