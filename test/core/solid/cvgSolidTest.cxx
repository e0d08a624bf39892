// SPDX-License-Identifier: Apache-2.0
#include "core/solid/cvgSolidScene.h"

#include "base/cvgError.h"

namespace cvg::test
{
namespace
{
constexpr std::array<int, 4> Size{ 48, 44, 36, 1 };
constexpr VolumePoint        Voxel{ 0.8, 0.8, 1.25 };
constexpr Egg                Lesion{ { 19.3, 17.1, 21.4 }, { 10, 8, 7 }, 0.3 };

double
Bright(bool inside)
{
  return inside ? 1 : 0;
}

/** The lesion, and whatever else is as bright. */
SolidScene
LesionWith(const std::function<bool(VolumePoint)> & other)
{
  return { Size, Voxel, [&](VolumePoint p, int /*frame*/) { return Bright(Lesion.Holds(p) || other(p)); } };
}

void
ExpectFound(const SolidScene & scene, const Egg & egg, const Object & object, double leastDice)
{
  const StudyResult result = scene.Segment({ object });
  EXPECT_EQ(result.objects[0].shape, Shape::Solid);
  EXPECT_GT(scene.Dice(result, egg), leastDice);
}
} // namespace

TEST(Solid, ASharpOneHasItsVolumeToThreePercentFromEveryKindOfClicks)
{
  const SolidScene scene(Size, Voxel, Lesion);
  const Object     four = scene.FourClicks(Lesion);
  const Position   middle = scene.View().ToIndex({ 19, 17.5, 21.25 });
  for (const Object & object : { four,
                                 scene.FourClicks(Lesion, 2),
                                 Object{ 1, "", {}, { middle } },
                                 Object{ 1, "", { four.boundary[0] }, { middle } } })
  {
    const StudyResult result = scene.Segment({ object });
    EXPECT_EQ(result.objects[0].shape, Shape::Solid);
    EXPECT_NEAR(result.objects[0].surfaces[0].volume / Lesion.Volume(), 1, 0.03);
    EXPECT_GT(result.objects[0].surfaces[0].support, 0.9);
    EXPECT_EQ(result.AllWarnings(), Warnings{});
  }
}

TEST(Solid, DoesNotLeakAlongAVesselOrIntoAWall)
{
  const SolidScene vessel = LesionWith([](VolumePoint p) { return std::hypot(p.x - 20, p.y - 17) < 2.5; });
  const SolidScene wall = LesionWith([](VolumePoint p) { return p.z > 27.5; });
  ExpectFound(vessel, Lesion, vessel.FourClicks(Lesion), 0.95);
  ExpectFound(wall, Lesion, wall.FourClicks(Lesion), 0.93);
}

TEST(Solid, TakesNoSliceOfANeighbourThatTouchesIt)
{
  const Egg         neighbour{ { 19.3, 17.1, 35 }, { 9, 8, 7 } };
  const SolidScene  scene = LesionWith([&](VolumePoint p) { return neighbour.Holds(p); });
  const StudyResult alone = scene.Segment({ scene.FourClicks(Lesion) });
  EXPECT_GT(scene.Dice(alone, Lesion), 0.95);
  EXPECT_LT(alone.objects[0].sections.back().plane.slice * Voxel.z, 29.5);

  Object second = scene.FourClicks(neighbour);
  second.label = 2;
  const StudyResult both = scene.Segment({ scene.FourClicks(Lesion), second });
  EXPECT_GT(scene.Dice(both, Lesion), 0.95);
  EXPECT_GT(scene.Dice(both, neighbour, 2), 0.95);
  std::vector<int> claims(scene.voxels.size());
  for (const LabelRun & run : both.runs)
  {
    for (int i = 0; i < run.count; ++i)
    {
      ASSERT_EQ(++claims[run.first + i * run.stride], 1);
    }
  }
}

TEST(Solid, HoldsAColdCore)
{
  const SolidScene scene(
    Size, Voxel, [](VolumePoint p, int /*frame*/) { return Lesion.Level(p) < 0.55 ? 0.1 : Bright(Lesion.Holds(p)); });
  ExpectFound(scene, Lesion, scene.FourClicks(Lesion), 0.95);
}

TEST(Solid, IsFoundInCoarseBlurredVoxels)
{
  const Egg        hot{ { 47, 49, 45 }, { 16, 13, 12 } };
  const SolidScene scene({ 24, 24, 28, 1 }, { 4, 4, 3.3 }, [&](VolumePoint p, int /*frame*/) {
    return 0.5 * std::erfc((hot.Level(p) - 1) * 13 / (3 * std::sqrt(2.0)));
  });
  ExpectFound(scene, hot, scene.FourClicks(hot), 0.9);
}

TEST(Solid, MayBeOneOrTwoSlicesThick)
{
  for (const Egg & thin : { Egg{ { 19, 17, 12 }, { 6, 5, 2.2 } }, Egg{ { 19, 17, 13.9 }, { 6, 5, 4.2 } } })
  {
    const SolidScene scene({ 48, 44, 7, 1 }, { 0.8, 0.8, 4 }, thin);
    for (const ShapeRequest shape : { ShapeRequest::Auto, ShapeRequest::Solid })
    {
      const StudyResult result = scene.Segment({ scene.FourClicks(thin) }, shape);
      EXPECT_GT(scene.Dice(result, thin), 0.88);
      ExpectClosed(result.objects[0].surfaces[0].mesh);
    }
  }
}

TEST(Solid, AnEndThatTheImageHidesIsWarnedOfAndAClickThereSettlesIt)
{
  const Egg         tall{ { 19.3, 17.1, 20 }, { 8, 7, 13 } };
  const SolidScene  scene(Size, Voxel, [&](VolumePoint p, int /*frame*/) { return Bright(tall.Holds(p) || p.z > 23); });
  Object            object = scene.FourClicks(tall);
  const StudyResult guessed = scene.Segment({ object });
  EXPECT_TRUE(Warns(guessed, "that end was guessed"));
  EXPECT_LT(guessed.objects[0].surfaces[0].support, 0.8);

  object.boundary.push_back(scene.View().ToIndex({ 19.3, 17.1, 33 }));
  const StudyResult settled = scene.Segment({ object });
  EXPECT_FALSE(Warns(settled, "guessed"));
  EXPECT_GT(scene.Dice(settled, tall), std::max(0.93, scene.Dice(guessed, tall)));
}

TEST(Solid, MayEndInTheClickedSlice)
{
  const SolidScene scene(
    Size, Voxel, [](VolumePoint p, int /*frame*/) { return Bright(Lesion.Holds(p) && p.z > 20.7); });
  Object object = scene.FourClicks(Lesion);
  object.boundary.push_back({ 24, 21, 16.55, 0 });
  const ObjectResult half = scene.Segment({ object }).objects[0];
  EXPECT_EQ(half.shape, Shape::Solid);
  EXPECT_EQ(half.sections[0].plane.slice, 17);
  EXPECT_NEAR(half.surfaces[0].volume / Lesion.Volume(), 0.57, 0.06);
}

TEST(Solid, StartsFromPointsThatShareNoSlice)
{
  const SolidScene scene(Size, Voxel, Lesion);
  Object           object;
  for (const VolumePoint & direction :
       VolumePoints{ { 1, 0.2, 0.3 }, { -0.6, 1, -0.2 }, { -0.5, -1, 0.6 }, { 0.2, -0.3, -1 }, { -0.2, 0.2, 1 } })
  {
    object.boundary.push_back(scene.View().ToIndex(Lesion.Exit(Lesion.centre, direction)));
  }
  ExpectFound(scene, Lesion, object, 0.95);
}

TEST(Solid, IsFollowedThroughTheFrames)
{
  const auto at = [](int frame) {
    return Egg{ Lesion.centre + frame * VolumePoint{ 0.8, 0, -0.7 }, (1 - 0.06 * frame) * Lesion.radii };
  };
  const SolidScene scene(
    { 48, 44, 36, 4 }, Voxel, [&](VolumePoint p, int frame) { return Bright(at(frame).Holds(p)); });
  Object object = scene.FourClicks(at(1));
  for (Position & point : object.boundary)
  {
    point[3] = 1;
  }
  const ObjectResult result = scene.Segment({ object }).objects[0];
  EXPECT_EQ(result.shape, Shape::Solid);
  for (int frame = 0; frame < 4; ++frame)
  {
    EXPECT_NEAR(result.surfaces.at(frame).volume / at(frame).Volume(), 1, 0.05) << frame;
  }
}

TEST(Solid, AWaistGivesAStackOrAnError)
{
  const auto       radius = [](double z) { return 5 + 0.06 * (z - 20) * (z - 20); };
  const SolidScene scene(Size, Voxel, [&](VolumePoint p, int /*frame*/) {
    return Bright(std::abs(p.z - 20) < 11 && std::hypot(p.x - 19, p.y - 17) < radius(p.z));
  });
  Object           object;
  for (const double z : { 10, 20, 30 })
  {
    const auto ring = scene.FourClicks({ { 19, 17, z }, { radius(z), radius(z), 1 } }).boundary;
    object.boundary.insert(object.boundary.end(), ring.begin(), ring.end());
  }
  const ObjectResult stack = scene.Segment({ object }).objects[0];
  EXPECT_EQ(stack.shape, Shape::Stack);
  ExpectClosed(stack.surfaces[0].mesh);
  EXPECT_NEAR(Volume(stack.surfaces[0].mesh) / stack.surfaces[0].volume, 1, 0.03);
  ExpectError<InputError>([&] { scene.Segment({ object }, ShapeRequest::Solid); }, "ask for a stack");
}

TEST(Solid, AVesselIsAStackUnlessASolidIsAskedFor)
{
  const SolidScene scene(
    Size, Voxel, [](VolumePoint p, int /*frame*/) { return Bright(std::hypot(p.x - 19, p.y - 17) < 7); });
  const Object object = scene.FourClicks({ { 19, 17, 20 }, { 7, 7, 7 } });
  EXPECT_EQ(scene.Segment({ object }).objects[0].shape, Shape::Stack);
  const StudyResult solid = scene.Segment({ object }, ShapeRequest::Solid);
  EXPECT_EQ(solid.objects[0].shape, Shape::Solid);
  EXPECT_TRUE(Warns(solid, "guessed") || Warns(solid, "cuts the object"));
}

TEST(Solid, RecistIsMeasuredOnTheSliceWhereItIsLongest)
{
  const Egg        tilted{ { 19.3, 17.1, 20 }, { 14, 6, 7 }, 0.6 };
  const SolidScene scene({ 64, 36, 21, 1 }, { 0.6, 1, 2 }, tilted);
  const RecistAxes recist = scene.Segment({ scene.FourClicks(tilted, 1) }).objects[0].recist;
  EXPECT_EQ(recist.plane.slice, 10);
  EXPECT_NEAR(recist.longAxis.length, 2 * Norm(tilted.Exit(tilted.centre, { 1, 0, 0 }) - tilted.centre), 0.7);
  EXPECT_NEAR(recist.shortAxis.length, 12, 0.5);
  const auto along = [&](const RecistAxes::Axis & axis) {
    return scene.View().ToVolume(axis.ends[1]) - scene.View().ToVolume(axis.ends[0]);
  };
  EXPECT_NEAR(Norm(along(recist.longAxis)), recist.longAxis.length, 1e-6);
  EXPECT_NEAR(Dot(along(recist.longAxis), along(recist.shortAxis)), 0, 1e-6);
}
} // namespace cvg::test
