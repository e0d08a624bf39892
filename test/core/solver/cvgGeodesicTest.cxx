// SPDX-License-Identifier: Apache-2.0
#include "base/cvgError.h"
#include "contour/cvgClosedGeodesic.h"
#include "core/solver/cvgTestProblems.h"

namespace cvg::test::geodesics
{
namespace
{
const auto ByBest = [](const Problem & problem, const CostSource & cost, float * distance) {
  Solve({ { &problem, &cost, distance, {} } });
};

/** The relative error of Dubins' distance along a straight line, a quarter circle and another line. */
double
DubinsError(int radius, int orientations)
{
  const Trial trial(
    { Model::Dubins, true, 1.0 * radius, orientations }, 4 * radius + 20, 4 * radius + 20, { 10, 10, 0 });
  const float distance =
    trial.SolveWith(ByBest)[trial.problem.grid.IndexOf({ 10 + 3 * radius, 10 + 3 * radius, orientations / 4 })];
  // The shortest such path turns an eighth, runs diagonally and turns another eighth.
  return std::abs(distance / (radius * (Pi / 2 + 2 * std::sqrt(2.0))) - 1);
}
} // namespace

TEST(Dubins, ApproachesTheLengthsOfLinesAndArcs)
{
  const Trial              trial({ Model::Dubins, true, 20 }, 90, 70, { 10, 10, 0 });
  const std::vector<float> distance = trial.SolveWith(ByBest);
  EXPECT_NEAR(distance[trial.problem.grid.IndexOf({ 80, 10, 0 })], 70, 0.01);
  EXPECT_NEAR(distance[trial.problem.grid.IndexOf({ 40, 52, 30 })], 30 + Pi * 20 + 2, 0.1 * 95);
  const double coarse = DubinsError(6, 32);
  const double fine = DubinsError(32, 128);
  EXPECT_LT(fine, coarse);
  EXPECT_LT(fine, 0.03);
}

TEST(Backtracking, EndsAtTheSeedAndCrossesNoWall)
{
  Random random(4);
  int    traced = 0;
  for (int round = 0; round < 12; ++round)
  {
    Trial trial({ Models[round % 3], round % 4 != 0, 3, 32 }, 36, 30, { 18, 8, round });
    trial.Scramble(random);
    const Problem &          problem = trial.problem;
    const std::vector<float> distance = trial.SolveWith(ByBest);
    for (int i = 0; i < 60; ++i)
    {
      const Node tip{ random.Integer(0, 35), random.Integer(0, 29), random.Integer(0, 31) };
      if (distance[problem.grid.IndexOf(tip)] == Infinity)
      {
        ExpectError<NoContourError>([&] { Backtrack(problem, distance.data(), tip); }, "no path");
        continue;
      }
      ++traced;
      const std::vector<LiftedPoint> path = Backtrack(problem, distance.data(), tip);
      EXPECT_EQ((Node{ Round(path.front().x), Round(path.front().y), Round(path.front().k) }), problem.seed);
      EXPECT_EQ((Node{ Round(path.back().x), Round(path.back().y), Wrap(Round(path.back().k), 32) }), tip);
      for (std::size_t n = 0; n + 1 < path.size(); ++n)
      {
        for (int part = 0; part < 50; ++part)
        {
          const double t = part / 50.0;
          ASSERT_FALSE(problem.IsWall(Round(path[n].x + t * (path[n + 1].x - path[n].x)),
                                      Round(path[n].y + t * (path[n + 1].y - path[n].y))));
        }
      }
    }
  }
  EXPECT_GT(traced, 200);
}

/** A loop round four landmarks, on a smooth random cost. */
std::vector<LiftedPoint>
RandomLoop(Model model, TurnLimit limit, unsigned int seed)
{
  Random                      random(seed);
  Trial                       trial({ model, true, 8 }, 90, 90, {});
  const std::array<double, 2> phase{ random.Uniform(0, 6), random.Uniform(0, 6) };
  for (int i = 0; i < 90 * 90 * 60; ++i)
  {
    const Node node{ i % 90, i / 90 % 90, 0 };
    trial.costs[i] = static_cast<float>(1.5 + std::sin(node.x / 6.0 + phase[0]) * std::cos(node.y / 8.0 + phase[1]));
  }
  Marks<GridSpace> marks;
  for (int i = 0; i < 4; ++i)
  {
    marks.boundary.push_back(GridPoint{ 45, 45 } +
                             random.Uniform(26, 33) * GridPoint::Direction(phase[0] + i * Pi / 2));
  }
  Obstacles obstacles{ Mask(90, 90), {}, { 45, 45 }, marks.boundary[0] };
  obstacles.AddMarks(marks, LeastGateHalfWidth);
  return LoopFinder().Find(
    trial.problem.stencil->Settings(), limit, trial.Cost(), obstacles, { GridPoint::Direction(phase[0] + Pi / 2) }, {});
}

TEST(Backtracking, MakingALoopConvexMovesItLessThanAPixel)
{
  for (unsigned int seed = 0; seed < 12; ++seed)
  {
    const std::vector<LiftedPoint> path = RandomLoop(Models[seed % 3], TurnLimit::AngularWall, seed);
    ASSERT_GT(path.size(), 50U);
    const GridPolygon contour = ContourOf(path, true);
    ExpectConvex(contour);
    for (const LiftedPoint & point : path)
    {
      ASSERT_GT(SignedDistance(contour, { point.x, point.y }), -1) << seed;
    }
  }
}

TEST(TurnLimit, AccumulatingTheCurvatureGivesTheAngularWallsLoop)
{
  const GridPolygon accumulated = ContourOf(RandomLoop(Model::Elastica, TurnLimit::Accumulated, 5), true);
  ASSERT_GT(accumulated.size(), 10U);
  EXPECT_GT(Jaccard(accumulated, ContourOf(RandomLoop(Model::Elastica, TurnLimit::AngularWall, 5), true)), 0.98);
}

TEST(TurnLimit, KeepsPathsFromTurningTwice)
{
  // The node ahead and to the right of the seed, with its heading, needs more than a full turn to the left.
  for (const TurnLimit limit : { TurnLimit::AngularWall, TurnLimit::Accumulated, TurnLimit::None })
  {
    Trial trial({ Model::ReedsShepp, true, 3, 32 }, 40, 40, { 15, 25, 0 });
    trial.problem.turnLimit = limit;
    EXPECT_EQ(trial.SolveWith(ByBest)[trial.problem.grid.IndexOf({ 25, 8, 2 })] < Infinity, limit == TurnLimit::None);
  }
}
} // namespace cvg::test::geodesics
