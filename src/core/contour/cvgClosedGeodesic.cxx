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
  const auto loop = Solve(model, turnLimit, cost, obstacles, tangents, execution);
  return loop && loop->distance[grid.IndexOf(loop->tip)] < Infinity
           ? Backtrack(loop->problem, loop->distance, loop->tip)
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
  const auto grid = LiftedGrid::Checked(obstacles.walls.Width(), obstacles.walls.Height(), model.orientations);
  if (!m_Stencil || !(m_Stencil->Settings() == model))
  {
    m_Stencil = std::make_shared<Stencil>(model);
  }
  std::vector<Loop> loops;
  std::vector<Job>  jobs;
  loops.reserve(tangents.size());
  m_Distances.resize(std::max(m_Distances.size(), tangents.size()));
  for (const GridPoint & tangent : tangents)
  {
    if (const auto ends = obstacles.Ends(tangent, model.spacing, model.orientations))
    {
      float * distance = whole;
      if (std::vector<float> & own = m_Distances[jobs.size()]; whole == nullptr || !jobs.empty())
      {
        own.resize(std::max(own.size(), grid.Size()));
        distance = own.data();
      }
      loops.push_back(
        { { m_Stencil, grid, ends->seed, obstacles.walls, turnLimit, obstacles.enclosed }, ends->tip, distance });
      jobs.push_back(
        { &loops.back().problem, &cost, distance, whole == nullptr ? std::optional(ends->tip) : std::nullopt });
    }
  }
  if (loops.empty())
  {
    return std::nullopt;
  }
  cvg::Solve(jobs, execution);
  Loop & best = *std::min_element(loops.begin(), loops.end(), [&](const Loop & a, const Loop & b) {
    return a.distance[grid.IndexOf(a.tip)] < b.distance[grid.IndexOf(b.tip)];
  });
  if (whole != nullptr && best.distance != whole)
  {
    std::copy_n(best.distance, grid.Size(), whole);
  }
  return std::move(best);
}
} // namespace cvg
