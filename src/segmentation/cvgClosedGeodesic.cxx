// SPDX-License-Identifier: Apache-2.0
#include "segmentation/cvgClosedGeodesic.h"

#include "geometry/cvgPolygon.h"
#include "solver/cvgPlanarGeodesic.h"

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
  if (!m_Stencil || !(m_Stencil->Settings() == model))
  {
    m_Stencil = std::make_shared<Stencil>(model);
  }
  std::vector<Problem> problems;
  std::vector<Job>     jobs;
  problems.reserve(tangents.size());
  m_Distances.resize(std::max(m_Distances.size(), tangents.size()));
  for (const GridPoint & tangent : tangents)
  {
    if (const auto ends = obstacles.Ends(tangent, model.spacing, model.orientations))
    {
      std::vector<float> & distance = m_Distances[jobs.size()];
      distance.resize(std::max(distance.size(), grid.Size()));
      problems.push_back({ m_Stencil, grid, ends->seed, obstacles.walls, turnLimit, obstacles.enclosed });
      jobs.push_back({ &problems.back(), &cost, distance.data(), ends->tip });
    }
  }
  Solve(jobs, execution);
  const auto length = [&](const Job & job) { return job.distance[grid.IndexOf(job.target.value())]; };
  const auto best =
    std::min_element(jobs.begin(), jobs.end(), [&](const Job & a, const Job & b) { return length(a) < length(b); });
  if (best == jobs.end() || length(*best) == Infinity)
  {
    return {};
  }
  return Backtrack(*best->problem, best->distance, best->target.value());
}
} // namespace cvg
