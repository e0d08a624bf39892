// SPDX-License-Identifier: Apache-2.0
#ifndef cvgJob_h
#define cvgJob_h

#include "solver/cvgCostSource.h"
#include "solver/cvgDistances.h"
#include "solver/cvgProblem.h"

#include <optional>

namespace cvg
{
/** A problem and the array, of its grid's size, that receives its distances. */
struct Job
{
  const Problem *    problem = nullptr;
  const CostSource * cost = nullptr;
  float *            distance = nullptr;

  /** If set, nodes farther than this one need not be solved. */
  std::optional<Node> target;

  /** If this is not null, a solver may write only one window of each layer, beyond which no node is reached. It then
   * lists here where it has put them. */
  std::vector<StoredLayer> * written = nullptr;
};
} // namespace cvg

#endif
