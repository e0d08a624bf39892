// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgClosedGeodesic.h"

#include "geometry/cvgPolygon.h"
#include "solver/marching/cvgPlanarGeodesic.h"

namespace cvg
{
GridPolygon
ContourOf(const std::vector<LiftedPoint> & path, bool convex)
{
  GridPolygon outline(path.size());
  std::transform(path.begin(), path.end(), outline.begin(), [](const LiftedPoint & p) {
    return GridPoint{ p.x, p.y };
  });
  return convex ? ConvexHull(outline) : outline;
}

std::vector<LiftedPoint>
LoopFinder::Find(const ModelSettings & model,
                 TurnLimit             turnLimit,
                 const CostSource &    cost,
                 const Obstacles &     obstacles,
                 const GridPolygon &   tangents,
                 const Execution &     execution)
{
  const auto grid = LiftedGrid::Checked(obstacles.walls.Width(), obstacles.walls.Height(), model.orientations);
  if (model.model == Model::Randers)
  {
    const auto ends = obstacles.Ends(tangents[tangents.size() / 2], model.spacing, model.orientations);
    return ends ? PlanarGeodesic(grid, model.spacing, cost, obstacles.walls, ends->seed, ends->tip)
                : std::vector<LiftedPoint>{};
  }
  Solve(model, turnLimit, cost, obstacles, tangents, execution);
  return Trace();
}

std::vector<Job>
LoopFinder::Pose(const ModelSettings & model,
                 TurnLimit             turnLimit,
                 const CostSource &    cost,
                 const Obstacles &     obstacles,
                 const GridPolygon &   tangents,
                 float *               whole)
{
  const auto grid = LiftedGrid::Checked(obstacles.walls.Width(), obstacles.walls.Height(), model.orientations);
  if (!m_Stencil || !(m_Stencil->Settings() == model))
  {
    m_Stencil = std::make_shared<Stencil>(model);
  }
  m_Loops.clear();
  std::vector<Job> jobs;
  m_Loops.reserve(tangents.size());
  m_Distances.resize(std::max(m_Distances.size(), tangents.size()));
  for (const GridPoint & tangent : tangents)
  {
    if (const auto ends = obstacles.Ends(tangent, model.spacing, model.orientations))
    {
      float * distance = whole;
      if (auto & [size, own] = m_Distances[jobs.size()]; whole == nullptr || !jobs.empty())
      {
        if (size < grid.Size())
        {
          own.reset(new float[grid.Size() + grid.Size() / 8]); // NOLINT(modernize-make-unique)
          size = grid.Size() + grid.Size() / 8;
        }
        distance = own.get();
      }
      Loop & loop = m_Loops.emplace_back(Loop{
        { m_Stencil, grid, ends->seed, obstacles.walls, turnLimit, obstacles.enclosed }, ends->tip, { distance } });
      jobs.push_back(whole == nullptr ? Job{ &loop.problem, &cost, distance, ends->tip, &loop.distance.written }
                                      : Job{ &loop.problem, &cost, distance, {} });
    }
  }
  return jobs;
}

const LoopFinder::Loop &
LoopFinder::Cheapest() const
{
  return *std::min_element(
    m_Loops.begin(), m_Loops.end(), [](const Loop & a, const Loop & b) { return a.Length() < b.Length(); });
}

std::vector<LiftedPoint>
LoopFinder::Trace() const
{
  const Loop * loop = m_Loops.empty() ? nullptr : &Cheapest();
  return loop != nullptr && loop->Length() < Infinity ? Backtrack(loop->problem, loop->distance, loop->tip)
                                                      : std::vector<LiftedPoint>{};
}

std::optional<LoopFinder::Loop>
LoopFinder::Solve(const ModelSettings & model,
                  TurnLimit             turnLimit,
                  const CostSource &    cost,
                  const Obstacles &     obstacles,
                  const GridPolygon &   tangents,
                  const Execution &     execution,
                  float *               whole)
{
  const std::vector<Job> jobs = Pose(model, turnLimit, cost, obstacles, tangents, whole);
  if (jobs.empty())
  {
    return std::nullopt;
  }
  cvg::Solve(jobs, execution);
  const Loop & best = Cheapest();
  if (whole != nullptr && best.distance.values != whole)
  {
    std::copy_n(best.distance.values, best.problem.grid.Size(), whole);
  }
  return best;
}
} // namespace cvg
