// SPDX-License-Identifier: Apache-2.0
#ifndef cvgClosedGeodesic_h
#define cvgClosedGeodesic_h

#include "segmentation/cvgObstacles.h"
#include "solver/cvgBacktracking.h"
#include "dispatch/cvgSolve.h"

namespace cvg
{
/** A path's outline in the plane, closed; for a convex model, made exactly convex. */
GridPolygon
ContourOf(const std::vector<LiftedPoint> & path, bool convex);

/** Finds cheapest loops, and keeps its stencil and memory from one to the next. */
class LoopFinder
{
public:
  /** The cheapest loop that leaves the start along one of the tangents; empty if there is none. */
  std::vector<LiftedPoint>
  Find(const ModelSettings & model,
       TurnLimit             turnLimit,
       const CostSource &    cost,
       const Obstacles &     obstacles,
       const GridPolygon &   tangents,
       const Execution &     execution);

private:
  std::shared_ptr<const Stencil>  m_Stencil;
  std::vector<std::vector<float>> m_Distances;
};
} // namespace cvg

#endif
