// SPDX-License-Identifier: Apache-2.0
#include "base/cvgError.h"
#include "core/solver/cvgTestProblems.h"
#include "solver/cvgSolve.h"
#include "solver/marching/cvgFastMarching.h"
#include "solver/sweep/cvgSweep.h"
#include "solver/sweep/cvgSweepKernel.h"

#include <fstream>
#include <map>

namespace cvg::test
{
namespace
{
const auto BySweep = [](const Problem & problem, const CostSource & cost, float * distance) {
  Sweep(problem, cost, distance);
};
const auto ByMarching = [](const Problem & problem, const CostSource & cost, float * distance) {
  FastMarching(problem, cost, distance);
};
const auto ByBest = [](const Problem & problem, const CostSource & cost, float * distance) {
  Solve({ { &problem, &cost, distance, {} } });
};

/** The problem behind reference-distances.csv, whose figures come from the authors' solver. */
Trial
ReferenceTrial(const std::string & model, bool convex, double radius)
{
  Trial trial({ model == "elastica" ? Model::Elastica
                : model == "dubins" ? Model::Dubins
                                    : Model::ReedsShepp,
                convex,
                radius },
              64,
              48,
              { 32, 6, 0 });
  for (int i = 0; i < 64 * 48 * 60; ++i)
  {
    const auto [x, y, k] = Node{ i % 64, i / 64 % 48, i / (64 * 48) };
    trial.costs[i] = static_cast<float>(1.5 + 0.6 * std::sin(x / 7.0) * std::cos(y / 5.0) +
                                        0.4 * std::cos(4 * Pi * k / 60 - x / 11.0 + y / 13.0));
  }
  return trial;
}
} // namespace

TEST(Solver, MatchesTheAuthorsDistances)
{
  std::ifstream file(CVG_TEST_DIR "/core/solver/reference-distances.csv");
  std::map<std::tuple<std::string, bool, int>, std::vector<float>> solved;
  std::string                                                      line;
  int                                                              rows = 0;
  for (std::getline(file, line); std::getline(file, line); ++rows)
  {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::string model;
    std::string expected;
    bool        convex = false;
    int         radius = 0;
    Node        node;
    std::istringstream(line) >> model >> convex >> radius >> node.x >> node.y >> node.k >> expected;
    std::vector<float> & distance = solved[{ model, convex, radius }];
    if (distance.empty())
    {
      distance = ReferenceTrial(model, convex, radius).SolveWith(ByBest);
    }
    const float actual = distance[LiftedGrid{ 64, 48, 60 }.IndexOf(node)];
    EXPECT_TRUE(expected == "inf" ? actual == Infinity : std::abs(actual - std::stod(expected)) < 1e-3)
      << line << ": " << actual;
  }
  EXPECT_EQ(rows, 240);
  EXPECT_EQ(solved.size(), 12U);
}

TEST(Sweep, AgreesWithFastMarchingOnEveryInstructionSet)
{
  ASSERT_FALSE(InstructionSets().empty());
#ifdef __aarch64__
  ASSERT_EQ(InstructionSets().front().substr(0, 4), "NEON");
#endif
  Random random(2);
  for (const int width : { 17, 31, 33, 45 })
  {
    for (const Model model : Models)
    {
      const int orientations = width == 31 ? 32 : 60;
      Trial     trial({ model, true, random.Uniform(1.5, 7), orientations, { 1, width == 33 ? 1.7 : 1 } },
                  width,
                  29,
                  { width / 2, 14, random.Integer(0, orientations - 1) });
      trial.Scramble(random);
      if (width == 45)
      {
        trial.problem.enclosed = { { 20, 12 }, { 24, 16 } };
      }
      const std::vector<float> expected = trial.SolveWith(ByMarching);
      for (const std::string & name : InstructionSets())
      {
        SCOPED_TRACE(Text(name, ", width ", width, ", model ", static_cast<int>(model)));
        ForceInstructionSet(name);
        EXPECT_GT(ExpectSameDistances(trial.SolveWith(BySweep), expected), 500U);
      }
    }
  }
  ForceInstructionSet("");
  ExpectError<InputError>([] { ForceInstructionSet("abacus"); }, "abacus");
}

TEST(Sweep, IsIdenticalOnAnyNumberOfThreads)
{
  Random random(3);
  for (const Model model : Models)
  {
    Trial trial({ model, true, 6 }, 117, 90, { 60, 20, 7 });
    trial.Scramble(random);
    if (model == Model::Dubins)
    {
      trial.problem.enclosed = { { 50, 40 } };
    }
    const std::vector<float> expected = trial.SolveWith(BySweep);
    unsigned int             launched = 0;
    const auto               oneAfterAnother = [&](unsigned int count, const std::function<void()> & work) {
      launched = count;
      for (unsigned int i = 0; i < count; ++i)
      {
        work();
      }
    };
    for (const Execution & execution :
         { Execution{ 2, {}, {}, {} }, Execution{ 5, {}, {}, {} }, Execution{ 3, {}, oneAfterAnother, {} } })
    {
      EXPECT_TRUE(trial.SolveWith([&](const Problem & p, const CostSource & c, float * d) {
        Sweep(p, c, d, execution);
      }) == expected);
    }
    EXPECT_EQ(launched, 3U);
  }
}

TEST(Sweep, PackedLayersHoldEveryDistance)
{
  Random random(6);
  for (const Model model : Models)
  {
    Trial trial({ model, true, 5 }, 83, 70, { 40, 15, 3 });
    trial.Scramble(random);
    trial.problem.enclosed = { { 38, 33 }, { 44, 40 } };
    const LiftedGrid &       grid = trial.problem.grid;
    const std::vector<float> expected = trial.SolveWith(BySweep);
    std::vector<float>       values(grid.Size(), -1);
    Distances                packed{ values.data() };
    Sweep(trial.problem, trial.Cost(), values.data(), { 2, {}, {}, {} }, &packed.written);
    EXPECT_EQ(values.back(), -1);
    std::vector<float> unpacked(grid.Size());
    for (int i = 0; i < static_cast<int>(grid.Size()); ++i)
    {
      unpacked[i] = packed.At(grid, { i % grid.width, i / grid.width % grid.height, i / (grid.width * grid.height) });
    }
    EXPECT_GT(ExpectSameDistances(unpacked, expected, 0), 500U);
  }
}

TEST(Sweep, StopsAllThreadsOnAnErrorOrAnAbort)
{
  Trial              trial({}, 120, 100, { 60, 20, 0 });
  std::vector<float> distance(trial.costs.size());
  ExpectError<std::logic_error>(
    [&] {
      Sweep(
        trial.problem, trial.Cost(), distance.data(), { 4, {}, {}, [](double) { throw std::logic_error("stop"); } });
    },
    "stop");
  trial.costs[trial.problem.grid.IndexOf({ 7, 9, 21 })] = 0;
  ExpectError<InputError>(
    [&] {
      Sweep(trial.problem, trial.Cost(), distance.data(), { 4, {}, {}, {} });
    },
    "pixel (7, 9), orientation 21");
}

TEST(Sweep, ScalesWithTheCost)
{
  Trial                    trial({}, 40, 40, { 20, 5, 0 });
  const std::vector<float> expected = trial.SolveWith(BySweep);
  for (const float scale : { 1e-25F, 1e25F })
  {
    std::fill(trial.costs.begin(), trial.costs.end(), scale);
    for (std::vector<float> actual : { trial.SolveWith(BySweep), trial.SolveWith(ByMarching) })
    {
      for (float & value : actual)
      {
        value /= scale;
      }
      ExpectSameDistances(actual, expected);
    }
  }
}

TEST(Solver, NeverPassesAThinWallAtAnySlope)
{
  for (int step = 0; step < 12; ++step)
  {
    const GridPoint along = GridPoint::Direction(0.27 * step);
    const GridPoint middle{ 16, 16 };
    const GridPoint seed = middle + 9 * TurnRight(along);
    Trial           trial({ Models[step % 3], step % 4 != 0, 3, 32 },
                33,
                33,
                { Round(seed.x), Round(seed.y), Wrap(Round(Angle(along) * 16 / Pi), 32) });
    ForEachLinePixel(middle - 30 * along, middle + 30 * along, [&](int x, int y) {
      for (int k = 0; k < 32 && trial.problem.grid.Contains({ x, y, 0 }); ++k)
      {
        trial.costs[trial.problem.grid.IndexOf({ x, y, k })] = Infinity;
      }
    });
    trial.Cost().AddWalls(trial.problem.walls);
    const std::vector<float> distance = trial.SolveWith(ByBest);
    std::array<int, 2>       reached{};
    for (int i = 0; i < 33 * 33 * 32; ++i)
    {
      const Node node{ i % 33, i / 33 % 33, 0 };
      reached[Cross(along, GridPoint{ 1.0 * node.x, 1.0 * node.y } - middle) > 0 ? 1 : 0] +=
        distance[i] < Infinity ? 1 : 0;
    }
    EXPECT_GT(reached[0], 300) << step;
    EXPECT_EQ(reached[1], 0) << step;
  }
}

TEST(Solver, SpreadsFromCornersAndFromTheFirstAndLastLayers)
{
  for (const Node & seed : { Node{ 0, 0, 0 }, Node{ 0, 29, 45 }, Node{ 29, 29, 30 }, Node{ 0, 5, 59 } })
  {
    const Trial              trial({ Model::Elastica, true, 4 }, 30, 30, seed);
    const std::vector<float> distance = trial.SolveWith(BySweep);
    EXPECT_EQ(distance[trial.problem.grid.IndexOf(seed)], 0);
    EXPECT_GT(ExpectSameDistances(distance, trial.SolveWith(ByMarching)), 5000U) << seed;
  }
}

TEST(Solver, RefusesProblemsThatDoNotFit)
{
  Trial trial({}, 20, 20, { 20, 0, 0 });
  ExpectError<InputError>([&] { trial.SolveWith(ByBest); }, "outside the 20 x 20 x 60 grid");
  trial.problem.seed = { 1, 1, 0 };
  trial.problem.walls = Mask(20, 20, 1);
  ExpectError<InputError>([&] { trial.SolveWith(ByBest); }, "on a wall");
  trial.problem.walls = Mask(20, 21);
  ExpectError<InputError>([&] { trial.SolveWith(ByBest); }, "20 x 21");
  ExpectError<InputError>([&] { Trial({ Model::Dubins, false }, 9, 9, {}).SolveWith(BySweep); }, "cycles");
  ExpectError<InputError>([] { LiftedGrid::Checked(8192, 8192, 64); }, "34359738368 bytes");
}
} // namespace cvg::test
