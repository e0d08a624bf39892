// SPDX-License-Identifier: Apache-2.0
#ifndef cvgClosedGeodesic_h
#define cvgClosedGeodesic_h

#include "contour/cvgObstacles.h"
#include "solver/cvgBacktracking.h"
#include "solver/cvgJob.h"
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
    Problem   problem;
    Node      tip;
    Distances distance; ///< valid until the next call

    float
    Length() const
    {
      return distance.At(problem.grid, tip);
    }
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

  /** Find() in two halves, so that the jobs of several finders can be solved together. The cost must outlive them. */
  /**@{*/
  std::vector<Job>
  Pose(const ModelSettings & model,
       TurnLimit             turnLimit,
       const CostSource &    cost,
       const Obstacles &     obstacles,
       const GridPolygon &   tangents,
       float *               whole = nullptr);
  std::vector<LiftedPoint>
  Trace() const;
  /**@}*/

private:
  /** Of the posed loops, once they are solved. There must be one. */
  const Loop &
  Cheapest() const;

  std::vector<Loop>              m_Loops;
  std::shared_ptr<const Stencil> m_Stencil;

  /** Never set to zero, since a solver touches only a part of each. */
  std::vector<std::pair<std::size_t, std::unique_ptr<float[]>>> m_Distances; // NOLINT(modernize-avoid-c-arrays)
};
} // namespace cvg

#endif
