// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDistances_h
#define cvgDistances_h

#include "base/cvgRaster.h"
#include "solver/cvgLiftedGrid.h"

namespace cvg
{
/** Where a window of one layer lies in an array: pixel (x, y) is at origin + x strideX + y strideY. */
struct StoredLayer
{
  Window         window;
  std::ptrdiff_t origin = 0;
  std::ptrdiff_t strideX = 1;
  std::ptrdiff_t strideY = 0;

  /** In its place on the whole grid. */
  static StoredLayer
  OnGrid(const LiftedGrid & grid, int k, const Window & window)
  {
    return { window, static_cast<std::ptrdiff_t>(grid.IndexOf({ 0, 0, k })), 1, grid.width };
  }
};

/** A solver's result, as it is read back. */
struct Distances
{
  const float * values = nullptr;

  /** As in Job. If it is empty, every node has its value. */
  std::vector<StoredLayer> written{};

  float
  At(const LiftedGrid & grid, const Node & node) const
  {
    if (written.empty())
    {
      return values[grid.IndexOf(node)];
    }
    const auto & [window, origin, strideX, strideY] = written[node.k];
    return window.x.Contains(node.x) && window.y.Contains(node.y) ? values[origin + node.x * strideX + node.y * strideY]
                                                                  : Infinity;
  }
};
} // namespace cvg

#endif
