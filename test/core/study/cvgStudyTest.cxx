// SPDX-License-Identifier: Apache-2.0
#include "study/cvgStudy.h"

#include "base/cvgError.h"
#include "cvgTestSupport.h"
#include "tracking/cvgSequence.h"

namespace cvg::test
{
namespace
{
Options
Slices(double first, double last)
{
  return Options().With({ { "slices", std::vector{ first, last } } });
}

/** A series that is bright where a function of the index is below 1. */
struct Phantom
{
  std::array<int, 4> size;
  std::vector<float> pixels;
  std::vector<bool>  truth;

  Phantom(const std::array<int, 4> & shape, const std::function<double(const Position &)> & level)
    : size(shape)
  {
    Random random(1);
    for (int i = 0; i < size[0] * size[1] * size[2] * size[3]; ++i)
    {
      const std::array<int, 4> index{
        i % size[0], i / size[0] % size[1], i / (size[0] * size[1]) % size[2], i / (size[0] * size[1] * size[2])
      };
      truth.push_back(level({ 1.0 * index[0], 1.0 * index[1], 1.0 * index[2], 1.0 * index[3] }) < 1);
      pixels.push_back(static_cast<float>((truth.back() ? 1 : 0) + 0.08 * random.Normal()));
    }
  }

  SeriesView
  View() const
  {
    return SeriesView::Packed(pixels.data(), &ImageView::Read<float>, sizeof(float), 1, size);
  }

  double
  Dice(const StudyResult & result) const
  {
    std::vector<int> labels(pixels.size());
    result.Paint(labels.data());
    std::array<double, 2> sums{};
    for (std::size_t i = 0; i < labels.size(); ++i)
    {
      sums = { sums[0] + (truth[i] && labels[i] != 0 ? 2 : 0),
               sums[1] + (truth[i] ? 1 : 0) + (labels[i] != 0 ? 1 : 0) };
    }
    return sums[0] / sums[1];
  }
};

double
Ball(const Position & p, const Position & centre, const Position & radii)
{
  return std::pow((p[0] - centre[0]) / radii[0], 2) + std::pow((p[1] - centre[1]) / radii[1], 2) +
         std::pow((p[2] - centre[2]) / radii[2], 2);
}

std::vector<Position>
Ring(const Plane & plane, IndexPoint centre, IndexPoint radii)
{
  return Map(IndexPolygon{ { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } }, [&](IndexPoint d) {
    return plane.Lift(centre + IndexPoint{ d.x * radii.x, d.y * radii.y });
  });
}
} // namespace

TEST(Study, SegmentsAnEllipsoidInThePlaneThatWasClicked)
{
  const Position centre{ 22, 20, 17 };
  const Position radii{ 14.5, 11.5, 9.5 };
  const Phantom  phantom({ 44, 40, 34, 1 }, [&](const Position & p) { return Ball(p, centre, radii); });
  for (const int axis : { 0, 1, 2 })
  {
    const Plane plane{ axis, Round(centre[axis]), 0 };
    SeriesView  view = phantom.View();
    view.spacing = { 0.8, 0.8, 1.25, 1 };
    const StudyResult result = Study(view).Segment(
      { std::vector<Object>{ { 1, {}, Ring(plane, plane.Project(centre), plane.Project(radii)) } } });
    const ObjectResult & object = result.objects[0];
    EXPECT_EQ(object.Key().plane, plane);
    EXPECT_GT(phantom.Dice(result), 0.96) << axis;
    EXPECT_NEAR(object.sections.front().plane.slice, centre[axis] - radii[axis], 1.6);
    EXPECT_NEAR(object.sections.back().plane.slice, centre[axis] + radii[axis], 1.6);
    EXPECT_NEAR(object.surfaces.at(0).volume / (4 * Pi / 3 * 14.5 * 11.5 * 9.5 * 0.8), 1, 0.05);
  }
}

TEST(Study, FollowsDriftAndTakesCorrectionsAndARange)
{
  const Phantom phantom({ 90, 60, 11, 1 }, [](const Position & p) {
    return Ball(p, { 25 + 3.5 * p[2], 30, p[2] }, { 10 + p[2], 10 + p[2], 1 });
  });
  Study         study(phantom.View());
  Object        object{ 1, {}, Ring({ 2, 1, 0 }, { 28.5, 30 }, { 11, 11 }) };
  EXPECT_GT(phantom.Dice(study.Segment({ { object } })), 0.97);
  EXPECT_EQ(study.Segment({ { object }, Slices(1, 3) }).objects[0].sections.size(), 3U);
  ExpectError<InputError>([&] { study.Segment({ { object }, Slices(2, 3) }); }, "slice 1 has points");
  ExpectError<InputError>([&] { study.Segment({ { object }, Slices(0, 11) }); }, "within 0 to 10");

  ExpectError<InputError>(
    [&] {
      study.Segment({ std::vector<Object>{ { 1, {}, {}, { { 30, 30, 1, 0.5 } } } } });
    },
    "is outside the 90 x 60 x 11 image");

  EXPECT_EQ((Object{ 1, {}, {}, { { 30, 30, 1 }, { 30, 30, 3 } } }).ClickedAxis(phantom.View()), 2);

  object.outside = { { 42.5, 42, 5 } };
  const StudyResult corrected = study.Segment({ { object } });
  EXPECT_GT(SignedDistance(corrected.objects[0].sections.at(5).outline.contour, { 42.5, 42 }), 0);
  object.outside = { { 49.5, 30, 7 } };
  EXPECT_EQ(study.Segment({ { object } }).objects[0].sections.back().plane.slice, 6);
  ExpectError<InputError>(
    [&] {
      study.Segment({ { object }, Slices(0, 8) });
    },
    "slice 7: outside point (49.5, 30) is in the middle");
  ExpectError<InputError>(
    [&] {
      study.Segment({ std::vector<Object>{ { 1, {}, { { 5, 5, 1 }, { 20, 9, 2 }, { 9, 30, 3 } } } } });
    },
    "spread over 3 planes");
}

TEST(Study, AnOutsidePointInItsMiddleEndsALongObject)
{
  const Phantom rod({ 110, 50, 5, 1 }, [](const Position & p) { return Ball(p, { 55, 25, p[2] }, { 40, 12, 1 }); });
  const Object  object{ 1, {}, Ring({ 2, 0, 0 }, { 55, 25 }, { 40, 12 }), {}, { { 56, 25, 3 } } };
  EXPECT_EQ(Study(rod.View()).Segment({ { object } }).objects[0].sections.size(), 3U);
}

TEST(Sequence, AnObjectEndsWhereNoContourFitsUnlessItIsCertainThere)
{
  const Phantom rod({ 60, 60, 6, 1 }, [](const Position & p) { return Ball(p, { 30, 30, p[2] }, { 15, 15, 1 }); });
  const auto    image = [&](int slice) { return rod.View().Slice({ 2, slice, 0 }); };
  const Outline key = Segmenter().Segment(image(0), { {}, { { 30, 30 } } });
  const auto    segment =
    [&](int slice, const auto & /*corrections*/, const auto & /*expected*/, const Execution & /*execution*/) {
      return slice == 4 ? throw NoContourError("none fits") : key;
    };
  Sequence sequence{ image, [](int /*slice*/) { return Marks<IndexSpace>{}; }, segment, { 0, 6 }, { 0, 1 } };
  std::map<int, Outline> outlines{ { 0, key } };
  sequence.Complete(outlines, {});
  EXPECT_EQ(outlines.size(), 4U);
  sequence.certain = { 0, 5 };
  ExpectError<NoContourError>([&] { sequence.Complete(outlines, {}); }, "none fits");
}

TEST(Study, SlicesBetweenTwoAnnotatedOnesUseBoth)
{
  const std::vector<float> blank(std::size_t{ 80 } * 80 * 5);
  Object                   object{ 1, {}, Ring({ 2, 0, 0 }, { 30, 40 }, { 10, 10 }) };
  for (const Position & point : Ring({ 2, 4, 0 }, { 50, 40 }, { 20, 20 }))
  {
    object.boundary.push_back(point);
  }
  const StudyResult result =
    Study(SeriesView::Packed(blank.data(), &ImageView::Read<float>, 4, 1, { 80, 80, 5, 1 })).Segment({ { object } });
  const Ellipse & middle = result.objects[0].sections.at(2).outline.measurements.ellipse;
  EXPECT_NEAR(middle.centre.x, 40, 1);
  EXPECT_NEAR(middle.Radius(), 15, 1);
}

TEST(Study, FollowsEveryFrameOfALoopAndOfASeries)
{
  const auto         radius = [](double frame) { return 13 + 3 * std::cos(frame * Pi / 4); };
  const Phantom      loop({ 50, 50, 9, 1 },
                     [&](const Position & p) { return std::hypot(p[0] - 25, p[1] - 25) / radius(p[2]); });
  const ObjectResult beat =
    Study(loop.View())
      .Segment({ { Object{ 1, {}, {}, { { 25, 25, 3 } } } }, Options().With({ { "time", true } }) })
      .objects[0];
  ASSERT_EQ(beat.sections.size(), 9U);
  EXPECT_TRUE(beat.surfaces.empty());
  for (int frame = 0; frame < 9; ++frame)
  {
    EXPECT_NEAR(beat.sections[frame].outline.measurements.ellipse.Radius(), radius(frame), 0.3);
  }

  const Phantom     series({ 50, 50, 5, 4 }, [&](const Position & p) {
    return p[2] < 1 || p[2] > 3 ? 2 : std::hypot(p[0] - 25, p[1] - 25) / radius(p[3]);
  });
  const StudyResult result =
    Study(series.View())
      .Segment({ std::vector<Object>{ { 1, {}, Ring({ 2, 2, 1 }, { 25, 25 }, { radius(1), radius(1) }) } } });
  EXPECT_GT(series.Dice(result), 0.98);
  for (int frame = 0; frame < 4; ++frame)
  {
    EXPECT_NEAR(result.objects[0].surfaces.at(frame).volume / (3 * Pi * radius(frame) * radius(frame)), 1, 0.04);
  }
}

TEST(Study, GivesTouchingObjectsALabelEachAndReusesUnchangedOnes)
{
  const std::array<Position, 3> centres{ { { 25, 30 }, { 52, 30 }, { 95, 30 } } };
  const Phantom                 phantom({ 120, 60, 1, 1 }, [&](const Position & p) {
    return std::min(
      { Ball(p, centres[0], { 15, 15, 1 }), Ball(p, centres[1], { 15, 15, 1 }), Ball(p, centres[2], { 15, 15, 1 }) });
  });
  std::vector<Object>           objects(3);
  for (int i = 0; i < 3; ++i)
  {
    objects[i] = { 10 * (i + 1), {}, Ring({}, { centres[i][0], 30 }, { 15, 15 }) };
  }
  objects[2] = { 30, {}, {}, { centres[2] } };
  Study             study(phantom.View());
  const StudyResult result = study.Segment({ objects });
  std::vector<int>  claims(phantom.pixels.size());
  for (const LabelRun & run : result.runs)
  {
    for (int i = 0; i < run.count; ++i)
    {
      claims[run.first + i * run.stride] += run.label;
    }
  }
  for (int i = 0; i < 3; ++i)
  {
    EXPECT_NEAR(std::count(claims.begin(), claims.end(), objects[i].label), Pi * 225, 30);
  }
  EXPECT_EQ(claims[30 * 120 + 37], 10);
  EXPECT_EQ(claims[30 * 120 + 40], 20);
  EXPECT_GT(phantom.Dice(result), 0.98);

  objects[1].boundary[0][0] += 1;
  int               started = 0;
  const StudyResult moved = study.Segment(
    { objects }, {}, [&](const Plane &, int iteration, const IndexPolygon &) { started += iteration == 1 ? 1 : 0; });
  EXPECT_EQ(started, 1);
  EXPECT_EQ(moved.objects[1].Key().outline.contour,
            Study(phantom.View()).Segment({ objects }).objects[1].Key().outline.contour);
  objects[1].label = 10;
  ExpectError<InputError>([&] { study.Segment({ objects }); }, "two objects have label 10");
  ExpectError<InputError>(
    [&] {
      study.Segment({ { Object{ 1, {}, { { 6120, 40 } } } } });
    },
    "(6120, 40), as a pixel index, is outside the");
  ExpectError<InputError>([&] { study.Segment({ { Object{ 1, {}, {}, { { NAN, 4 } } } } }); }, "outside the");
}

TEST(Study, ANestedObjectKeepsItsPixels)
{
  const Phantom     phantom({ 80, 80, 1, 1 }, [](const Position & p) { return Ball(p, { 40, 40 }, { 30, 30, 1 }); });
  const StudyResult result = Study(phantom.View())
                               .Segment({ std::vector<Object>{ { 1, {}, Ring({}, { 44, 40 }, { 10, 10 }) },
                                                               { 2, {}, Ring({}, { 40, 40 }, { 30, 30 }) } } });
  std::vector<int> labels(phantom.pixels.size());
  result.Paint(labels.data());
  EXPECT_NEAR(std::count(labels.begin(), labels.end(), 1), result.objects[0].Key().outline.measurements.area, 10);
  EXPECT_NE(result.AllWarnings().back().find("label 2: 1"), std::string::npos) << result.AllWarnings().back();
}
} // namespace cvg::test
