// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDistances_h
#define cvgDistances_h

#include "base/cvgRaster.h"
#include "solver/cvgLiftedGrid.h"

namespace cvg
{
/** A solver's result, as it is read back. */
struct Distances
{
  const float * values = nullptr;

  /** As in Job. If it is empty, every node has its value. */
  std::vector<Window> written{};

  float
  At(const LiftedGrid & grid, const Node & node) const
  {
    const bool known = written.empty() || (written[node.k].x.Contains(node.x) && written[node.k].y.Contains(node.y));
    return known ? values[grid.IndexOf(node)] : Infinity;
  }
};
} // namespace cvg

#endif
