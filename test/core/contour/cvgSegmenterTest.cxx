// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgSegmenter.h"

#include "base/cvgError.h"
#include "cvgTestSupport.h"

namespace cvg::test
{
namespace
{
using Clicks = Marks<IndexSpace>;

Outline
Segment(const Scene & scene, const Clicks & clicks, const Options & options = {})
{
  return Segmenter().Segment(scene.View(), clicks, options);
}

Scene
Ordinary(double noise = 0.1)
{
  return { 160, 140, { { 80.3, 70.6 }, 48, 33, 0.4 }, noise };
}

/** Paints the ground over a wedge that reaches most of the way to the centre. */
Scene
Notched()
{
  Scene  scene = Ordinary(0.2);
  Random random(9);
  ForEachRun(
    IndexPolygon{ scene.At(1.25, 0.25), scene.At(0.95, 1.3), scene.At(1.55, 1.3) }, 160, 140, [&](int y, Span run) {
      std::generate_n(
        scene.pixels.Row(y) + run.begin, run.Size(), [&] { return static_cast<float>(0.2 * random.Normal()); });
    });
  return scene;
}

bool
Warns(const Outline & outline, const std::string & phrase)
{
  return std::any_of(outline.warnings.begin(), outline.warnings.end(), [&](const std::string & w) {
    return w.find(phrase) != std::string::npos;
  });
}
} // namespace

TEST(Segmenter, BridgesADeepNotchUnderEveryModelAndCost)
{
  const Scene scene = Notched();
  for (const CostModel cost : { CostModel::Adaptive, CostModel::Paper })
  {
    for (const Model model : { Model::Elastica, Model::ReedsShepp, Model::Dubins })
    {
      Options options;
      options.model = model;
      options.cost = cost;
      const Outline outline = Segment(scene, { scene.FourClicks() }, options);
      ExpectConvex(outline.contour);
      EXPECT_GE(Jaccard(outline.contour, scene.Truth()), 0.96)
        << static_cast<int>(model) << ' ' << static_cast<int>(cost);
      EXPECT_EQ(outline.stopReason, StopReason::Stable);
    }
  }
}

TEST(Segmenter, ClassicalModelsEnterTheNotch)
{
  const Scene scene = Notched();
  Options     options;
  options.model = Model::ReedsShepp;
  options.convex = false;
  options.cost = CostModel::Paper;
  options.curvatureRadius = 2;
  options.maximumIterations = 2;
  options.orientations = 32;
  const IndexPolygon contour = Segment(scene, { scene.FourClicks() }, options).contour;
  EXPECT_GT(Jaccard(ConvexHull(contour), scene.Truth()), 0.93);
  EXPECT_LT(Area(contour), 0.97 * Area(ConvexHull(contour)));

  options.model = Model::Randers;
  options.convex = true;
  const IndexPolygon randers = Segment(scene, { scene.FourClicks() }, options).contour;
  EXPECT_GT(Jaccard(ConvexHull(randers), scene.Truth()), 0.93);
  EXPECT_LT(Area(randers), 0.97 * Area(ConvexHull(randers)));
}

TEST(Segmenter, SaysWhereItBridgedAGap)
{
  const Scene   scene = Notched();
  const Outline outline = Segment(scene, { scene.FourClicks() });
  const auto    confidenceNear = [&](IndexPoint point) {
    const auto nearest =
      std::min_element(outline.contour.begin(), outline.contour.end(), [&](IndexPoint a, IndexPoint b) {
        return Norm(a - point) < Norm(b - point);
      });
    return outline.confidence[nearest - outline.contour.begin()];
  };
  EXPECT_LT(confidenceNear(scene.At(1.25)), 0.5);
  EXPECT_GT(confidenceNear(scene.At(4.4)), 0.8);
  EXPECT_NEAR(outline.support, 0.92, 0.06);
}

TEST(Segmenter, TakesEveryKindOfAnnotation)
{
  const Scene      scene = Ordinary();
  const IndexPoint tangent = scene.At(1.01) - scene.At(0.99);
  for (const Clicks & clicks :
       { Clicks{ { scene.At(0), scene.At(2), scene.At(4) } },
         Clicks{ { scene.At(2) }, { scene.At(0, 0) } },
         Clicks{ {}, { scene.At(0, 0.1) } },
         Clicks{ {}, { scene.At(2, 0.65) } },
         Clicks{ { scene.At(0.4) }, { scene.At(0.4, 0.5) } },
         Clicks{ {}, { scene.At(0, 0.8), scene.At(3, 0.8), scene.At(5, 0.8) }, { scene.At(1, 1.3) } },
         Clicks{ { scene.At(1) }, {}, {}, scene.At(0, 0), tangent },
         Clicks{ { scene.At(1) }, {}, {}, scene.At(0, 0), -1 * tangent },
         Clicks{ Resample(scene.Truth(), 200) } })
  {
    EXPECT_GT(Jaccard(Segment(scene, clicks).contour, scene.Truth()), 0.97)
      << clicks.boundary.size() << " boundary and " << clicks.inside.size() << " inside";
  }
}

TEST(Segmenter, GrowsItsGridToALongObject)
{
  const Scene scene(320, 120, { { 160, 60 }, 110, 25, 0 }, 0.05);
  EXPECT_GT(Jaccard(Segment(scene, { { scene.At(Pi / 2) }, { scene.At(0, 0) } }).contour, scene.Truth()), 0.95);
}

TEST(Segmenter, FindsCleanEllipsesToAFractionOfAPixel)
{
  for (const double radius : { 6.0, 15.0, 45.0, 150.0, 400.0 })
  {
    const int          side = Round(3 * radius) + 12;
    const Scene        scene(side, side, { { side / 2.0 + 0.3, side / 2.0 - 0.2 }, 1.2 * radius, radius / 1.2, 0.6 });
    const IndexPolygon truth = scene.Truth();
    double             bias = 0;
    double             error = 0;
    for (const IndexPoint & point : Resample(Segment(scene, { scene.FourClicks() }).contour, 500))
    {
      bias += SignedDistance(truth, point) / 500;
      error += std::abs(SignedDistance(truth, point)) / 500;
    }
    RecordProperty(Text("error_at_", radius), Text(error, " bias ", bias));
    EXPECT_LT(error, 0.25) << radius;
    EXPECT_LT(std::abs(bias), 0.08) << radius;
  }
}

TEST(Segmenter, MeasuresInPhysicalUnits)
{
  const Scene        scene(200, 50, { { 65, 75 }, 45, 30, 0.5 }, 0, { 0.65, 3 });
  const Measurements size = Segment(scene, { scene.FourClicks() }).measurements;
  EXPECT_NEAR(size.area, Pi * 45 * 30, 40);
  EXPECT_NEAR(size.perimeter, scene.ellipse.Circumference(), 1.5);
  EXPECT_NEAR(size.longestDiameter, 90, 0.7);
  EXPECT_NEAR(size.shortestDiameter, 60, 0.7);
  EXPECT_NEAR(size.ellipse.angle, 0.5, 0.02);
}

TEST(Segmenter, StaysNearTheClicksShapeAndWarnsWithoutEvidence)
{
  for (const double noise : { 0.0, 1.0 })
  {
    Scene  scene(160, 160, { { 80, 80 }, 40, 40, 0 });
    Random random(3);
    std::generate(
      scene.pixels.begin(), scene.pixels.end(), [&] { return static_cast<float>(7 + noise * random.Normal()); });
    const Outline outline = Segment(scene, { scene.FourClicks() });
    EXPECT_GT(Jaccard(outline.contour, scene.Truth()), noise > 0 ? 0.85 : 0.95);
    EXPECT_TRUE(Warns(outline, "no support"));
    EXPECT_TRUE(Warns(Segment(scene, { {}, { { 80, 80 } } }), "no support")) << noise;
  }
  EXPECT_TRUE(Segment(Ordinary(), { Ordinary().FourClicks() }).warnings.empty());
}

TEST(Segmenter, HonoursCorrectionsAgainstTheImage)
{
  const Scene        scene = Ordinary();
  const IndexPolygon three{ scene.At(2.5), scene.At(3.9), scene.At(5.3) };
  EXPECT_LT(SignedDistance(Segment(scene, { three, { scene.At(0.7, 1.25) } }).contour, scene.At(0.7, 1.25)), 0);
  EXPECT_GT(SignedDistance(Segment(scene, { three, {}, { scene.At(0.7, 0.7) } }).contour, scene.At(0.7, 0.7)), 0);
  Clicks four{ three };
  four.boundary.push_back(scene.At(0.7, 0.75));
  EXPECT_LT(std::abs(SignedDistance(Segment(scene, four).contour, four.boundary[3])), 1.6);
}

TEST(Segmenter, AWiderToleranceLetsTheImageOverruleABadClick)
{
  const Scene scene = Ordinary();
  Clicks      clicks{ scene.FourClicks() };
  clicks.boundary[1] = scene.At(3.7, 1.12);
  Options options;
  options.landmarkTolerance = 8;
  EXPECT_GT(Jaccard(Segment(scene, clicks, options).contour, scene.Truth()),
            Jaccard(Segment(scene, clicks).contour, scene.Truth()) + 0.005);
}

TEST(Segmenter, StopsAtTheImagesEdge)
{
  const Scene        scene(100, 100, { { 20, 50 }, 35, 30, 0 }, 0.05);
  const IndexPolygon contour = Segment(scene, { { scene.At(0), scene.At(1.9), scene.At(-1.9), { 0, 50 } } }).contour;
  EXPECT_LE(ReachAlong(contour, { -1, 0 }), 0.501);
  EXPECT_GT(Jaccard(contour, Clip(scene.Truth(), { -1, 0 }, 0.5)), 0.95);
}

TEST(Segmenter, NamesPixelsThatAreNotFinite)
{
  Scene scene = Ordinary();
  std::fill_n(scene.pixels.Row(60), 3 * 160, NAN);
  scene.pixels(80, 80) = Infinity;
  const Outline outline = Segment(scene, { scene.FourClicks() });
  EXPECT_GT(Jaccard(outline.contour, scene.Truth()), 0.97);
  EXPECT_TRUE(Warns(outline, "NaN"));
}

TEST(Segmenter, DoesNotCallAContourStableWhenNoLaterOneFits)
{
  Scene blank = Ordinary();
  std::fill(blank.pixels.begin(), blank.pixels.end(), 0.0F);
  Options options;
  options.curvatureRadius = 10;
  const Outline outline = Segment(blank, { { { 9, 83 }, { 27, 22 }, { 24, 34 }, { 34, 35 } } }, options);
  EXPECT_EQ(outline.stopReason, StopReason::NoFurtherLoop);
  EXPECT_GT(outline.measurements.area, 0);
}

TEST(Segmenter, WarnsOfADubinsContourTooNarrowForItsRadius)
{
  const Scene scene = Ordinary();
  Options     options;
  options.model = Model::Dubins;
  for (const double radius : { 20.0, 40.0 })
  {
    options.curvatureRadius = radius;
    EXPECT_EQ(Warns(Segment(scene, { scene.FourClicks() }, options), "bends more tightly"), radius > 33);
  }
}

TEST(Segmenter, ExplainsUnusableClicks)
{
  const Scene scene = Ordinary();
  const auto  refuses = [&](const Clicks & clicks, const char * phrase) {
    ExpectError<InputError>([&] { Segment(scene, clicks); }, phrase);
  };
  refuses({}, "no boundary or inside points");
  refuses({ { { 9, 9 }, { 9, 9 }, { 9, 9 } } }, "all at (9, 9)");
  refuses({ { { 9, 9 }, { 20, 20 }, { 50, 50 } } }, "one line");
  refuses({ { { 9, 9 } }, { { 9, 9.2 } } }, "within a pixel");
  refuses({ scene.FourClicks(), {}, { { 80, 70 } } }, "outside point (80, 70)");
  refuses({ { { 9, 9 } }, {}, {}, IndexPoint{ 40, 40 }, IndexPoint{ 1, 1 } }, "start tangent");
  Clicks dented{ { { 40, 40 }, { 120, 40 }, { 120, 100 }, { 40, 100 }, { 80, 65 } } };
  refuses(dented, "boundary point (80, 65) lies 25 pixels inside");
  dented.boundary[4].y = 42;
  EXPECT_TRUE(Warns(Segment(scene, dented), "boundary point (80, 42) lies 2 pixels inside"));

  Options stiff;
  stiff.model = Model::Dubins;
  stiff.curvatureRadius = 5000;
  ExpectError<NoContourError>([&] { Segment(scene, { scene.FourClicks() }, stiff); }, "lower the curvature radius");
}
} // namespace cvg::test
