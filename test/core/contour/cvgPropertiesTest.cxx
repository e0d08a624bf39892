// SPDX-License-Identifier: Apache-2.0
#include "base/cvgError.h"
#include "cvgTestSupport.h"
#include "contour/cvgSegmenter.h"

namespace cvg::test
{
namespace
{
using Clicks = Marks<IndexSpace>;

Scene
RandomScene(Random & random)
{
  const double  major = random.Uniform(12, 45);
  const Ellipse ellipse{
    { random.Uniform(60, 70), random.Uniform(55, 65) }, major, major * random.Uniform(0.5, 1), random.Uniform(0, Pi)
  };
  return { 130, 120, ellipse, random.Uniform(0.02, 0.3), {}, static_cast<unsigned int>(random.Integer(0, 9999)) };
}

void
ExpectHonoured(const Outline & outline, const Clicks & clicks)
{
  ExpectConvex(outline.contour);
  ASSERT_EQ(outline.confidence.size(), outline.contour.size());
  for (const IndexPoint & point : clicks.inside)
  {
    EXPECT_LE(SignedDistance(outline.contour, point), 1e-6) << point;
  }
  for (const IndexPoint & point : clicks.outside)
  {
    EXPECT_GT(SignedDistance(outline.contour, point), 0) << point;
  }
  // A landmark out of convex position is first moved onto the hull.
  const IndexPolygon hull = ConvexHull(clicks.Held());
  for (const IndexPoint & point : clicks.boundary)
  {
    EXPECT_LE(std::abs(SignedDistance(outline.contour, NearestPoint(hull, point))),
              0.06 * EquivalentRadius(outline.contour) + 0.1)
      << point;
  }
}
} // namespace

TEST(Properties, EveryContourIsConvexAndHonoursItsAnnotations)
{
  Random random(1);
  for (int trial = 0; trial < 36; ++trial)
  {
    SCOPED_TRACE(trial);
    Scene scene = RandomScene(random);
    if (trial % 2 == 0)
    {
      scene.pixels = RandomScene(random).pixels;
    } // the image contradicts the clicks
    Clicks       clicks;
    const int    landmarks = trial / 2 % 6;
    const double phase = random.Uniform(0, 2 * Pi);
    for (int i = 0; i < landmarks; ++i)
    {
      clicks.boundary.push_back(scene.At(phase + (i + random.Uniform(-0.25, 0.25)) * 2 * Pi / landmarks));
    }
    for (int i = 0; i < 8; ++i)
    {
      clicks.inside.push_back(scene.At(phase + 0.8 * i, 0.1 * i));
      clicks.outside.push_back(scene.At(phase + 2 + 0.1 * i, 1.15));
    }
    Options options;
    options.model = static_cast<Model>(trial / 12);
    options.cost = trial % 5 == 0 ? CostModel::Paper : CostModel::Adaptive;
    ExpectHonoured(Segmenter().Segment(scene.View(), clicks, options), clicks);
  }
}

TEST(Properties, RandomAnnotationsGiveAValidContourOrAClearError)
{
  Random random(2);
  int    contours = 0;
  for (int trial = 0; trial < 120; ++trial)
  {
    SCOPED_TRACE(trial);
    const Scene  scene = RandomScene(random);
    const double spread = trial % 3 == 0 ? 4 : 60;
    Clicks       clicks;
    for (IndexPolygon * points : { &clicks.boundary, &clicks.inside, &clicks.outside })
    {
      points->resize(random.Integer(0, points == &clicks.boundary ? 4 : 2));
      std::generate(points->begin(), points->end(), [&] {
        return IndexPoint{ 60 + random.Uniform(-spread, spread), 59.5 + random.Uniform(-spread, spread) };
      });
    }
    try
    {
      ExpectHonoured(Segmenter().Segment(scene.View(), clicks), clicks);
      ++contours;
    }
    catch (const std::exception & error)
    {
      EXPECT_TRUE(dynamic_cast<const InputError *>(&error) != nullptr ||
                  dynamic_cast<const NoContourError *>(&error) != nullptr)
        << error.what();
      EXPECT_NE(std::string(error.what()).find("; "), std::string::npos) << "no remedy in: " << error.what();
    }
  }
  EXPECT_GT(contours, 50);
}

TEST(Properties, TheResultFollowsFlipsTurnsSpacingAndTheOrderOfClicks)
{
  Random random(3);
  for (int trial = 0; trial < 6; ++trial)
  {
    SCOPED_TRACE(trial);
    const Scene  scene = RandomScene(random);
    const Clicks clicks = trial % 3 == 0 ? Clicks{ {}, { scene.At(1, 0.1) } } : Clicks{ scene.FourClicks() };
    const auto   segment = [](const ImageView & view, const Clicks & given) {
      return Segmenter().Segment(view, given).contour;
    };
    const IndexPolygon expected = segment(scene.View(), clicks);

    Clicks shuffled = clicks;
    std::reverse(shuffled.boundary.begin(), shuffled.boundary.end());
    EXPECT_EQ(segment(scene.View(), shuffled), expected);

    ImageView scaled = scene.View();
    scaled.spacing = { 0.37, 0.37 };
    EXPECT_GT(Jaccard(segment(scaled, clicks), expected), 0.995);

    ImageView flipped = scene.View();
    flipped.data += 129 * flipped.strideX;
    flipped.strideX *= -1;
    const auto flip = [](IndexPoint p) { return IndexPoint{ 129 - p.x, p.y }; };
    EXPECT_GT(Jaccard(ConvexHull(Map(segment(flipped, clicks.Mapped(flip)), flip)), expected), 0.985);

    ImageView turned = flipped;
    std::swap(turned.strideX, turned.strideY);
    std::swap(turned.width, turned.height);
    const IndexPolygon found = segment(turned, clicks.Mapped([](IndexPoint p) {
      return IndexPoint{ p.y, 129 - p.x };
    }));
    EXPECT_GT(Jaccard(Map(found, [](IndexPoint p) { return IndexPoint{ 129 - p.y, p.x }; }), expected), 0.985);
  }
}

TEST(Properties, TheResultIgnoresTheScaleOffsetAndSignOfIntensities)
{
  Random             random(4);
  Scene              scene = RandomScene(random);
  const Field        original = scene.pixels;
  const IndexPolygon expected = Segmenter().Segment(scene.View(), { scene.FourClicks() }).contour;
  for (const std::pair<float, float> & change :
       { std::pair{ 1e-4F, 0.0F }, { 1e4F, 0.0F }, { 200.0F, -1024.0F }, { -1.0F, 0.0F } })
  {
    std::transform(original.begin(), original.end(), scene.pixels.begin(), [&](float value) {
      return change.first * value + change.second;
    });
    EXPECT_LT(Separation(Segmenter().Segment(scene.View(), { scene.FourClicks() }).contour, expected), 0.01)
      << change.first;
  }
}
} // namespace cvg::test
