// SPDX-License-Identifier: Apache-2.0
#include "core/solid/cvgSolidScene.h"

#include "base/cvgError.h"

namespace cvg::test::solid_gestures
{
namespace
{
constexpr Egg Lesion{ { 19.3, 17.1, 21.25 }, { 10, 8, 7 } };

/** A lesion that is centred on slice 17, and an object to be marked. */
class SolidGesture : public testing::Test
{
protected:
  Position
  At(double x, double y, double z) const
  {
    return m_Scene.View().ToIndex(Lesion.centre + VolumePoint{ 10 * x, 8 * y, 7 * z });
  }

  StudyResult
  ExpectFound(ShapeRequest shape = ShapeRequest::Auto) const
  {
    StudyResult result = m_Scene.Segment({ m_Object }, shape);
    EXPECT_EQ(result.objects[0].shape, shape == ShapeRequest::Stack ? Shape::Stack : Shape::Solid);
    EXPECT_NEAR(result.objects[0].surfaces[0].volume / Lesion.Volume(), 1, shape == ShapeRequest::Stack ? 0.08 : 0.03);
    return result;
  }

  SolidScene m_Scene{ { 48, 44, 36, 1 }, { 0.8, 0.8, 1.25 }, Lesion };
  Object     m_Object;
};
} // namespace

TEST_F(SolidGesture, ADiameterInAnyDirectionWithOrWithoutTheEnds)
{
  for (const auto & points : std::vector<std::vector<Position>>{ { At(1, 0, 0), At(-1, 0, 0) },
                                                                 { At(0, 0, 1), At(0, 0, -1) },
                                                                 { At(0.8, 0.48, 0.36), At(-0.8, -0.48, -0.36) },
                                                                 { At(1, 0, 0), At(0, 0, 1), At(-1, 0, 0) } })
  {
    m_Object.boundary = points;
    EXPECT_FALSE(ExpectFound().objects[0].doubtful);
  }
}

TEST_F(SolidGesture, ABoxInOneSliceOrThroughMany)
{
  m_Object.box = { At(-1.1, 1.05, 0), At(1, -1.1, 0) };
  ExpectFound();
  m_Object.box = { At(0, 1.05, -1), At(0, -1.1, 1.1) };
  EXPECT_EQ(ExpectFound().objects[0].Key().plane.axis, 0);
  m_Object.box = { At(-1.1, 1.05, 1.1), At(1, -1.1, -1) };
  ExpectFound();
  ExpectFound(ShapeRequest::Stack);
  m_Object.box = { At(-1, 0, 0), At(1, 0, 0) };
  ExpectError<InputError>([&] { ExpectFound(); }, "has no area");
  m_Object.box.pop_back();
  ExpectError<InputError>([&] { ExpectFound(); }, "give two opposite");
}

TEST_F(SolidGesture, ABoxSettlesAnEndThatTheImageHides)
{
  m_Scene = { m_Scene.size, { 0.8, 0.8, 1.25 }, [](VolumePoint p, int /*frame*/) {
               return Lesion.Holds(p) || p.z > 23 ? 1 : 0;
             } };
  m_Object.boundary = { At(1, 0, 0), At(-1, 0, 0) };
  EXPECT_TRUE(m_Scene.Segment({ m_Object }, ShapeRequest::Solid).objects[0].doubtful);
  m_Object.boundary.clear();
  m_Object.box = { At(-1.05, -1.05, -1.05), At(1.05, 1.05, 1.05) };
  const StudyResult boxed = m_Scene.Segment({ m_Object });
  EXPECT_FALSE(boxed.objects[0].doubtful);
  EXPECT_GT(m_Scene.Dice(boxed, Lesion), 0.92);
}

TEST_F(SolidGesture, ARoughMaskOrAProbabilityMapNeedsNoClicksAndTakesThem)
{
  const Egg           shifted{ Lesion.centre + VolumePoint{ 1, -1, 1 }, 0.85 * Lesion.radii };
  SolidScene          rough(m_Scene.size, { 0.8, 0.8, 1.25 }, shifted, 0);
  std::vector<Object> objects;
  AddProbability(objects, rough.View());
  EXPECT_GT(m_Scene.Dice(m_Scene.Segment(objects), shifted), 0.9);

  std::transform(
    rough.voxels.begin(), rough.voxels.end(), rough.voxels.begin(), [](float v) { return v > 0.5F ? 3 : 0; });
  rough.voxels[5] = 3;
  objects.clear();
  AddRoughMasks(objects, PiecesOfLabels(rough.View()));
  m_Object = objects.at(0);
  EXPECT_EQ(ExpectFound().objects[0].label, 3);
  m_Object.outside = { At(0, 0, 0.7) };
  const TriangleMesh corrected = m_Scene.Segment({ m_Object }).objects[0].surfaces[0].mesh;
  EXPECT_GT(SignedDistance(corrected, m_Scene.View().ToVolume(m_Object.outside[0])), 0);
}

TEST_F(SolidGesture, StrokesThatConflictAcrossSlicesGiveAWarning)
{
  for (int x = 19; x < 30; ++x)
  {
    m_Object.insideStrokes.insert(m_Object.insideStrokes.end(), { { 1.0 * x, 21, 15, 0 }, { 1.0 * x, 21, 19, 0 } });
    m_Object.outsideStrokes.push_back({ 1.0 * x, 38, 17, 0 });
  }
  m_Object.outsideStrokes.push_back({ 24, 21, 17, 0 });
  EXPECT_TRUE(Warns(ExpectFound(), "left out"));
}

TEST_F(SolidGesture, AlternativesAreSolidsToo)
{
  m_Scene = { m_Scene.size, { 0.8, 0.8, 1.25 }, [](VolumePoint p, int /*frame*/) {
               return Lesion.Level(p) < 0.6 ? 2 : Lesion.Level(p) < 1.4 ? 1 : 0;
             } };
  m_Object.inside = { At(0, 0, 0) };
  const ObjectResult first = m_Scene.Segment({ m_Object }).objects[0];
  m_Object.own["alternative"] = first.alternatives.at(0).number;
  const ObjectResult second = m_Scene.Segment({ m_Object }).objects[0];
  EXPECT_NEAR(second.recist.longAxis.length / first.alternatives[0].longestDiameter, 1, 0.1);
  EXPECT_NEAR(
    first.surfaces[0].volume + second.surfaces[0].volume, (0.216 + 2.744) * Lesion.Volume(), 0.15 * Lesion.Volume());
  EXPECT_EQ(second.alternatives.at(0).number, 1);
}
} // namespace cvg::test::solid_gestures
