// SPDX-License-Identifier: Apache-2.0
#include "base/cvgError.h"
#include "cvgTestSupport.h"
#include "contour/cvgSegmenter.h"

namespace cvg::test::gestures
{
namespace
{
using Clicks = Marks<IndexSpace>;

Scene
Ordinary(double noise = 0.15)
{
  return { 160, 140, { { 80.3, 70.6 }, 48, 30, 0.4 }, noise };
}

Outline
Segment(const Scene & scene, const Clicks & clicks, int alternative = 0)
{
  return Segmenter().Segment(
    scene.View(), clicks, Options().With({ { "size", clicks.size }, { "alternative", alternative + 1 } }));
}

double
Score(const Scene & scene, const Clicks & clicks)
{
  return Jaccard(Segment(scene, clicks).contour, scene.Truth());
}

Clicks
Box(const Scene & scene, double margin)
{
  const IndexPolygon truth = scene.Truth();
  Clicks             clicks;
  clicks.box = { { ReachAlong(truth, { 1, 0 }) + margin, -ReachAlong(truth, { 0, -1 }) - margin },
                 { -ReachAlong(truth, { -1, 0 }) - margin, ReachAlong(truth, { 0, 1 }) + margin } };
  return clicks;
}

IndexPolygon
Stroke(const IndexPolygon & path)
{
  return Map(Resample(path, Round(Perimeter(path))), [](IndexPoint p) {
    return IndexPoint{ 1.0 * Round(p.x), 1.0 * Round(p.y) };
  });
}

IndexPolygon
RingAt(const Scene & scene, double scale)
{
  return Stroke(Map(scene.Truth(), [&](IndexPoint p) { return scene.At(0, 0) + scale * (p - scene.At(0, 0)); }));
}

void
Paint(Scene & scene, const Ellipse & shape, float change)
{
  const Scene other(scene.pixels.Width(), scene.pixels.Height(), shape);
  for (std::size_t i = 0; i < other.pixels.Size(); ++i)
  {
    scene.pixels[i] += change * other.pixels[i];
  }
}

/** A cell with a nucleus. */
Scene
Cell()
{
  Scene cell(200, 200, { { 100, 100 }, 50, 45, 0.3 }, 0.05);
  Paint(cell, { { 101, 99 }, 21, 19, 1 }, 1);
  return cell;
}
} // namespace

TEST(Gestures, TwoBoundaryPointsAreADiameterOfAnObjectOfAnyWidth)
{
  for (const double width : { 14.0, 30.0, 47.0 })
  {
    const Scene        scene(160, 140, { { 80.3, 70.6 }, 48, width, 0.4 }, 0.15);
    const IndexPolygon ends{ scene.At(0.4), scene.At(0.4 + Pi) };
    EXPECT_GT(Score(scene, { ends, {}, {}, {}, {}, ends }), 0.95) << width;
  }
}

TEST(Gestures, AFurtherClickCorrectsADiameter)
{
  const Scene        scene = Ordinary();
  const IndexPolygon ends{ scene.At(0.4), scene.At(0.4 + Pi) };
  EXPECT_GT(Score(scene, { ends, { scene.At(2, 0.9) } }), 0.96);
  EXPECT_GT(SignedDistance(Segment(scene, { ends, {}, { scene.At(2, 0.7) }, {}, {}, ends }).contour, scene.At(2, 0.7)),
            0);
}

TEST(Gestures, ABoxMayBeLooseOrTight)
{
  const Scene scene = Ordinary();
  for (const double margin : { -2.0, 0.0, 7.0 })
  {
    EXPECT_GT(Score(scene, Box(scene, margin)), 0.96) << margin;
  }
}

TEST(Gestures, ABoxHoldsTheContourUntilAClickSaysOtherwise)
{
  const Scene scene = Ordinary();
  Clicks      clicks = Box(scene, 2);
  clicks.box[0].x = 105;
  EXPECT_LT(ReachAlong(Segment(scene, clicks).contour, { 1, 0 }), 113);
  clicks.boundary = { scene.At(0.1) };
  EXPECT_GT(Score(scene, clicks), 0.96);
}

TEST(Gestures, ContradictionsAreExplained)
{
  const Scene scene = Ordinary();
  const auto  refuses = [&](Clicks clicks, const std::function<void(Clicks &)> & change, const char * phrase) {
    change(clicks);
    ExpectError<InputError>([&] { Segment(scene, clicks); }, phrase);
  };
  refuses(
    {},
    [](Clicks & c) {
      c.box = { { 20, 30 }, { 90, 30 } };
    },
    "has no area");
  refuses(
    { {}, { { 150, 130 } } },
    [](Clicks & c) {
      c.box = { { 5, 5 }, { 25, 25 } };
    },
    "far outside the box");
  refuses(
    Box(scene, 0), [&](Clicks & c) { c.outside = { scene.At(0, 0) }; }, "in the middle of the box");
  refuses(
    { scene.FourClicks() }, [](Clicks & c) { c.size = 20; }, "the size is 20");
  refuses(
    { scene.FourClicks() }, [](Clicks & c) { c.size = 400; }, "the size is 400");
  ExpectError<InputError>([&] { Segment(scene, { scene.FourClicks() }, 1); }, "only one reading");
}

TEST(Gestures, ADentIsSpannedWithTheToleranceThatTheRefusalOffers)
{
  const Scene scene = Ordinary();
  Clicks      clicks{ Resample(scene.Truth(), 6) };
  clicks.boundary.push_back(scene.At(1.5, 0.55));
  Options options;
  try
  {
    Segment(scene, clicks);
  }
  catch (const InputError & error)
  {
    options.landmarkTolerance = std::stod(std::string(error.what()).substr(std::string(error.what()).rfind(' ')));
  }
  ASSERT_GT(options.landmarkTolerance, 3);
  EXPECT_GT(Jaccard(Segmenter().Segment(scene.View(), clicks, options).contour, scene.Truth()), 0.93);
}

TEST(Gestures, OneClickKeepsNucleusAndCellAndASizeChoosesBetweenThem)
{
  Clicks        click{ {}, { { 102, 101 } } };
  const Outline first = Segment(Cell(), click);
  const auto [inner, outer] =
    std::minmax({ first.measurements.longestDiameter, Segment(Cell(), click, 1).measurements.longestDiameter });
  EXPECT_NEAR(inner, 42, 2);
  EXPECT_NEAR(outer, 100, 3);
  for (const auto & [hint, length] : { std::pair{ 25.0, 42.0 }, { 170.0, 100.0 } })
  {
    click.size = hint;
    const Outline guided = Segment(Cell(), click);
    EXPECT_NEAR(guided.measurements.longestDiameter, length, 3);
    EXPECT_FALSE(guided.doubtful);
  }
}

TEST(Gestures, OnlyACloseCallIsDoubted)
{
  EXPECT_FALSE(Segment(Ordinary(), { {}, { { 84, 68 } } }).doubtful);

  // Somewhere between a faint nucleus and a glaring one, the two alternatives are about as likely.
  int doubts = 0;
  for (int step = 0; step < 12; ++step)
  {
    Scene cell(200, 200, { { 100, 100 }, 50, 45, 0.3 }, 0.2);
    Paint(cell, { { 101, 99 }, 21, 19, 1 }, 0.2F * std::pow(1.5F, static_cast<float>(step)));
    const Outline outline = Segment(cell, { {}, { { 102, 101 } } });
    doubts += outline.doubtful ? 1 : 0;
    EXPECT_TRUE(!outline.doubtful || outline.warnings.at(0).find("boundary point") != std::string::npos);
  }
  EXPECT_GT(doubts, 0);
  EXPECT_LT(doubts, 9);
}

TEST(Gestures, OneClickIgnoresAFieldOfViewWithTextAndFindsAFaintObject)
{
  Scene  scene(300, 240, { { 140, 110 }, 34, 25, 0.2 });
  Random random(5);
  for (int i = 0; i < 300 * 240; ++i)
  {
    const int  x = i % 300;
    const int  y = i / 300;
    const bool shown = x > 40 && x < 260 && y > 15 && y < 210;
    const bool text = x > 268 && x < 295 && y % 16 < 7 && random.Uniform(0, 1) < 0.4;
    scene.pixels[i] =
      static_cast<float>(shown ? 100 - 22 * scene.pixels[i] + 18 * std::sin(y / 17.0) + 25 * random.Normal()
                               : (text ? 255 : random.Integer(0, 1)));
  }
  EXPECT_GT(Score(scene, { {}, { { 143, 108 } } }), 0.8);
}

TEST(Gestures, StrokesThatAgreeAreHonouredAndGiveTheSize)
{
  const Scene cell = Cell();
  Clicks      clicks;
  clicks.insideStrokes = Stroke({ { 92, 99 }, { 110, 100 } });
  clicks.outsideStrokes = RingAt(cell, 0.62);
  const Outline nucleus = Segment(cell, clicks);
  EXPECT_NEAR(nucleus.measurements.longestDiameter, 42, 2);
  EXPECT_EQ(nucleus.warnings, Warnings{});
}

TEST(Gestures, StrokesThatConflictGiveACompromiseButClicksStayExact)
{
  const Scene scene = Ordinary();
  Clicks      clicks;
  clicks.insideStrokes = RingAt(scene, 0.6);
  clicks.outsideStrokes = RingAt(scene, 1.25);
  clicks.insideStrokes.insert(clicks.insideStrokes.end(), { { 3, 3 }, { 150, 130 } });
  const IndexPolygon slip = Stroke({ scene.At(2, 0.45), scene.At(2, 0.58) });
  clicks.outsideStrokes.insert(clicks.outsideStrokes.end(), slip.begin(), slip.begin() + 1);
  const Outline outline = Segment(scene, clicks);
  EXPECT_GT(Jaccard(outline.contour, scene.Truth()), 0.96);
  EXPECT_NE(outline.warnings.at(0).find("were left out"), std::string::npos);

  clicks.outside = { scene.At(5, 0.5) };
  EXPECT_GT(SignedDistance(Segment(scene, clicks).contour, clicks.outside[0]), 0);
}

TEST(Gestures, AProbabilityMapDecidesWhereItIsSure)
{
  const Scene scene = Ordinary();
  const Scene smaller(160, 140, { { 80.3, 70.6 }, 40, 24, 0.4 });
  Clicks      clicks;
  clicks.initial = smaller.Truth();
  EXPECT_GT(Score(scene, clicks), 0.95);
  clicks.probability = smaller.View();
  EXPECT_GT(Jaccard(Segment(scene, clicks).contour, smaller.Truth()), 0.93);
}

TEST(Gestures, AHiddenStretchContinuesTheCurveThatIsSeenAndIsNotCalledSupported)
{
  // A cover with an edge of its own lies over the top of the object.
  Scene       scene(200, 180, { { 100, 100 }, 70, 58, 0 }, 0.03);
  const Scene cover(200, 180, { { 100, 48 }, 42, 40, 0 });
  const Scene mark(200, 180, { { 100, 75 }, 14, 20, 0 });
  for (std::size_t i = 0; i < scene.pixels.Size(); ++i)
  {
    scene.pixels[i] += cover.pixels[i] * (2 + 0.5F * mark.pixels[i] - scene.pixels[i]);
  }
  const Outline    outline = Segment(scene, { { scene.At(0), scene.At(1.6), scene.At(3.1), scene.At(3.8) } });
  const IndexPoint top = scene.At(-Pi / 2);
  EXPECT_LT(std::abs(SignedDistance(outline.contour, top)), 1.5);
  for (std::size_t i = 0; i < outline.contour.size(); ++i)
  {
    EXPECT_FALSE(Norm(outline.contour[i] - top) < 25 && outline.IsSupported(i));
  }
}
} // namespace cvg::test::gestures
