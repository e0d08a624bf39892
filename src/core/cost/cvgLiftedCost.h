// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLiftedCost_h
#define cvgLiftedCost_h

#include "image/cvgCurlField.h"
#include "image/cvgEdgeTensor.h"
#include "solver/cvgCostSource.h"

namespace cvg
{
/** A cost held as a few planar fields, as CostFields describes, and evaluated where a solver asks for it. */
struct LiftedCost : CostSource
{
  int orientations = 0;

  /** +inf on a wall. */
  Field level;

  /** May be empty. */
  TensorField edges;
  float       edgeWeight = 0;

  /** May be empty. */
  VectorField drift;

  void
  Row(int k, int y, Span x, float * out) const override;

  std::unique_ptr<CostSource>
  Transposed() const override;

  std::optional<CostFields>
  Fields() const override;

  /** Writes the whole lifted grid. */
  void
  Write(float * out) const;
};
} // namespace cvg

#endif
