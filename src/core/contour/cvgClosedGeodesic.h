// SPDX-License-Identifier: Apache-2.0
#ifndef cvgClosedGeodesic_h
#define cvgClosedGeodesic_h

#include "contour/cvgObstacles.h"
#include "solver/cvgBacktracking.h"
#include "solver/cvgSolve.h"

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

  struct Loop
  {
    Problem       problem;
    Node          tip;
    const float * distance = nullptr; ///< valid until the next call
  };

  /** The same, short of tracing the path, and not for Randers' model. The distance at the tip may be infinite. Empty if
   * walls shut in the start. \c whole, if it is not null, receives the distance of every node. */
  std::optional<Loop>
  Solve(const ModelSettings & model,
        TurnLimit             turnLimit,
        const CostSource &    cost,
        const Obstacles &     obstacles,
        const GridPolygon &   tangents,
        const Execution &     execution,
        float *               whole = nullptr);

private:
  std::shared_ptr<const Stencil>  m_Stencil;
  std::vector<std::vector<float>> m_Distances;
};
} // namespace cvg

#endif
