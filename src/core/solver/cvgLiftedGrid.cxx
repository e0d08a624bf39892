// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgLiftedGrid.h"

#include "base/cvgError.h"

#include <iomanip>

namespace cvg
{
LiftedGrid
LiftedGrid::Checked(std::size_t width, std::size_t height, std::size_t orientations)
{
  const double nodes = static_cast<double>(width) * static_cast<double>(height) * static_cast<double>(orientations);
  const std::string shape = Text("a lifted grid of ", width, " x ", height, " x ", orientations);
  if (nodes == 0)
  {
    throw InputError(shape + " is empty; give an image with at least one pixel");
  }
  if (nodes > MaximumNodes)
  {
    throw InputError(Text(shape,
                          " would need ",
                          std::fixed,
                          std::setprecision(0),
                          2 * sizeof(float) * nodes,
                          " bytes for its cost and distance, and the limit is ",
                          MaximumNodes,
                          " nodes; crop or shrink the image, or use fewer orientations"));
  }
  return { static_cast<int>(width), static_cast<int>(height), static_cast<int>(orientations) };
}
} // namespace cvg
