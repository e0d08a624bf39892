// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLiftedCost_h
#define cvgLiftedCost_h

#include "image/cvgCurlField.h"
#include "image/cvgEdgeTensor.h"
#include "solver/cvgCostSource.h"

namespace cvg
{
/** A cost held as a few planar fields and evaluated where a solver asks for it:
 * exp(level + edgeWeight * sqrt(n^T edges n) + drift . n), where n is the unit tangent. */
struct LiftedCost : CostSource
{
  int orientations = 0;

  /** +inf on a wall. */
  Field       level;
  TensorField edges;
  float       edgeWeight = 0;

  /** May be empty. */
  VectorField drift;

  void
  Row(int k, int y, Span x, float * out) const override;

  /** Writes the whole lifted grid. */
  void
  Write(float * out) const;
};
} // namespace cvg

#endif
