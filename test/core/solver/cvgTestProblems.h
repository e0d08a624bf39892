// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTestProblems_h
#define cvgTestProblems_h

#include "cvgTestSupport.h"
#include "solver/cvgCostSource.h"
#include "solver/cvgProblem.h"

namespace cvg::test
{
constexpr std::array<Model, 3> Models{ Model::Elastica, Model::ReedsShepp, Model::Dubins };

/** A problem with its cost, which is 1 everywhere at first. */
struct Trial
{
  Problem            problem;
  std::vector<float> costs;

  Trial(const ModelSettings & model, int width, int height, const Node & seed)
    : problem{ std::make_shared<Stencil>(model),
               { width, height, model.orientations },
               seed,
               {},
               TurnLimit::AngularWall,
               {} }
    , costs(problem.grid.Size(), 1)
  {}

  CostArray
  Cost() const
  {
    return { costs.data(), problem.grid };
  }

  template <typename TSolver>
  std::vector<float>
  SolveWith(const TSolver & solver) const
  {
    std::vector<float> distance(costs.size(), -1);
    solver(problem, Cost(), distance.data());
    return distance;
  }

  /** Random costs, a few short walls and a few forbidden nodes. */
  void
  Scramble(Random & random)
  {
    const LiftedGrid & grid = problem.grid;
    for (float & cost : costs)
    {
      cost = random.Uniform(0, 1) < 0.01 ? Infinity : static_cast<float>(std::exp(random.Uniform(-1, 1.5)));
    }
    problem.walls = Mask(grid.width, grid.height);
    for (int wall = 0; wall < 4; ++wall)
    {
      const GridPoint from{ random.Uniform(0, grid.width), random.Uniform(0, grid.height) };
      ForEachLinePixel(from, from + 7 * GridPoint::Direction(random.Uniform(0, 2 * Pi)), [&](int x, int y) {
        if (problem.walls.Contains(x, y) && std::hypot(x - problem.seed.x, y - problem.seed.y) > 4)
        {
          problem.walls(x, y) = 1;
        }
      });
    }
  }
};

/** The same nodes unreached, and the others within a relative tolerance. Returns how many were reached. */
inline std::size_t
ExpectSameDistances(const std::vector<float> & actual, const std::vector<float> & expected, double tolerance = 1e-4)
{
  std::size_t reached = 0;
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < expected.size(); ++i)
  {
    reached += expected[i] < Infinity ? 1 : 0;
    const bool same = expected[i] < Infinity ? std::abs(actual[i] - expected[i]) <= tolerance * (1 + expected[i])
                                             : actual[i] == Infinity;
    if (!same && wrong++ == 0)
    {
      ADD_FAILURE() << "node " << i << " is " << actual[i] << ", not " << expected[i];
    }
  }
  EXPECT_EQ(wrong, 0U);
  return reached;
}
} // namespace cvg::test

#endif
