// SPDX-License-Identifier: Apache-2.0
#include "core/solid/cvgSolidScene.h"

#include "geometry/cvgVoxelSurface.h"
#include "growth/cvgFollowUp.h"

namespace cvg::test
{
namespace
{
SolidScene
LesionScene(double ratio, VolumePoint shift, VolumePoint voxel, int side)
{
  const Egg  lesion{ VolumePoint{ 20, 20, 20 } + shift, std::cbrt(ratio) * VolumePoint{ 7, 6, 5 } };
  const auto paint = [=](VolumePoint p, int /*frame*/) {
    const VolumePoint v = p - lesion.centre;
    return (ratio > 0 && lesion.Holds(p)) || std::hypot(v.x - 11, v.z - 0.5 * v.y) < 2 ||
               std::hypot(v.y + 11, v.x + v.z) < 2.5
             ? 1
             : 0;
  };
  return { { side, side, Round(side * voxel.x / voxel.z), 1 }, voxel, paint };
}

TEST(FollowUp, TellsGrowthAndLossOnAnyThreads)
{
  const SolidScene first = LesionScene(1, {}, { 1, 1, 2 }, 40);
  Object           object;
  object.boundary = { { 13, 20, 10 }, { 27, 20, 10 }, { 20, 14, 10 }, { 20, 26, 10 } };
  FollowUp followUp({ first.View(), {} }, Study(first.View()).Segment({ { object } }), 1);

  const SolidScene doubled = LesionScene(2, { 7, 3, 5 }, { 1.1, 1.1, 2.5 }, 44);
  const Change     alone = followUp.Next({ doubled.View(), {} }, {}).objects[0].change.value_or(Change());
  EXPECT_NEAR(alone.ratio, 2, 0.1);
  EXPECT_EQ(alone.Judge(), Verdict::Grown);
  EXPECT_EQ(
    followUp.Next({ doubled.View(), {} }, {}, Options().MakeExecution(3)).objects[0].change.value_or(Change()).ratio,
    alone.ratio);

  const SolidScene  empty = LesionScene(0, { 2, 3, 1 }, { 1, 1, 2 }, 44);
  const StudyResult gone = followUp.Next({ empty.View(), {} }, {});
  EXPECT_TRUE(gone.runs.empty());
  EXPECT_EQ(gone.objects[0].change.value_or(Change()).Judge(), Verdict::Gone);
}

TEST(Change, HasAVerdictOnlyWhereItsIntervalAllows)
{
  const auto verdict = [](double ratio, double factor, Finding finding = Finding::Found) {
    return Change{ finding, ratio, std::log(factor) }.Judge();
  };
  EXPECT_EQ(verdict(1.26, 1.25), Verdict::Grown);
  EXPECT_EQ(verdict(1.26, 1.27), Verdict::Unclear);
  EXPECT_EQ(verdict(1.24, 1.02), Verdict::Unclear);
  EXPECT_EQ(verdict(0.79, 1.1), Verdict::Shrunk);
  EXPECT_EQ(verdict(0.9, 1.12), Verdict::Unchanged);
  EXPECT_EQ(verdict(0.9, 1.13), Verdict::Unclear);
  EXPECT_EQ(verdict(0.5, 1.1, Finding::Cut), Verdict::Unclear);
  EXPECT_EQ(verdict(2, 1.1, Finding::Cut), Verdict::Grown);
  EXPECT_EQ(verdict(2, 1.1, Finding::Ambiguous), Verdict::Unclear);
  EXPECT_EQ(verdict(NAN, 1, Finding::OutOfView), Verdict::Unclear);
  EXPECT_DOUBLE_EQ((Change{ Finding::Found, 0.25 }.DoublingDays(100)), -50);
}

/** Each visit is the long axis of a lesion and the short axis of a node. */
std::string
ResponsesTo(const std::vector<std::pair<double, double>> & visits, double millimetres = 1)
{
  ResponseRule rule(millimetres);
  std::string  all;
  for (const auto & [lesion, node] : visits)
  {
    const std::optional<Response> response = rule.Next({ { false, lesion }, { true, node } }).response;
    all += response ? Text(NameOf(*response), ' ') : "";
  }
  return all;
}

TEST(ResponseRule, IsRecists)
{
  EXPECT_EQ(ResponsesTo({ { 80, 20 }, { 51, 20 }, { 50, 20 }, { 63, 20 }, { 64, 20 } }), "SD PR SD PD ");
  EXPECT_EQ(ResponsesTo({ { 80, 20 }, { 20, 20 }, { 28, 20 } }), "PR PD ");
  EXPECT_EQ(ResponsesTo({ { 10, 10 }, { 14.5, 10 }, { 15, 10 } }), "SD PD ");
  EXPECT_EQ(ResponsesTo({ { 30, 20 }, { 0, 10 }, { 0, 3 }, { 0, 9.9 }, { 1, 3 } }), "PR CR CR PD ");
  EXPECT_EQ(ResponsesTo({ { 30, 20 }, { 10, NAN }, { 55, NAN }, { 60, NAN } }), "NE NE PD ");
  EXPECT_EQ(ResponsesTo({ { 30, 20 }, { 90, 20 } }, 0), "NE ");
}

TEST(VoxelSurface, IsClosedForEveryCube)
{
  for (int inside = 1; inside < 256; ++inside)
  {
    std::vector<VoxelRun> runs;
    for (int corner = 0; corner < 8; ++corner)
    {
      runs.resize(runs.size() + (inside >> corner & 1), { { corner % 2, corner / 2 % 2, corner / 4, 0 }, 1 });
    }
    const TriangleMesh                 mesh = SurfaceOfVoxels(runs);
    std::map<std::pair<int, int>, int> edges;
    for (const Triangle & face : mesh.faces)
    {
      for (int i = 0; i < 3; ++i)
      {
        ++edges[{ face[i], face[(i + 1) % 3] }];
      }
    }
    for (const auto & [edge, count] : edges)
    {
      ASSERT_TRUE(count == 1 && edges.count({ edge.second, edge.first }) == 1) << inside;
    }
    EXPECT_GE(Volume(mesh), static_cast<double>(runs.size()) / 6 - 1e-9) << inside;
    EXPECT_LT(Volume(mesh), runs.size()) << inside;
  }
}
} // namespace
} // namespace cvg::test
