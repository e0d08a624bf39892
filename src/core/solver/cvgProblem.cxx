// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgProblem.h"

#include "base/cvgError.h"

namespace cvg
{
void
CheckWallsFit(const Mask & walls, const LiftedGrid & grid)
{
  if (!walls.Empty() && (walls.Width() != grid.width || walls.Height() != grid.height))
  {
    throw InputError(Text("the walls are ",
                          walls.Width(),
                          " x ",
                          walls.Height(),
                          " but the cost is ",
                          grid,
                          "; give both the same width and height"));
  }
}

void
Problem::Check() const
{
  if (!stencil || stencil->Orientations() != grid.orientations)
  {
    throw InputError(Text("the ", grid, " grid has no stencil; build one with as many orientations"));
  }
  CheckWallsFit(walls, grid);
  if (!grid.Contains(seed))
  {
    throw InputError(
      Text("the seed ", seed, " is outside the ", grid, " grid; give (x, y, orientation index) within it"));
  }
  if (IsWall(seed.x, seed.y))
  {
    throw InputError(Text("the seed ", seed, " lies on a wall; move it to a free pixel of finite cost"));
  }
}

std::uint32_t
Problem::BlockedTerms(const Node & node) const
{
  const LayerStencil & layer = stencil->Layer(node.k);
  std::uint32_t        blocked = 0;
  const int            reach = stencil->Reach();
  const bool           inside =
    grid.Contains({ node.x - reach, node.y - reach, 0 }) && grid.Contains({ node.x + reach, node.y + reach, 0 });
  for (std::size_t i = 0; i < layer.crossings.size() && !walls.Empty(); ++i)
  {
    const auto [x, y, terms] = layer.crossings[i];
    blocked |=
      terms * static_cast<std::uint32_t>(inside ? walls(node.x - x, node.y - y) != 0 : IsWall(node.x - x, node.y - y));
  }
  const int room = HasAngularWall() ? Turn(node.k) : stencil->Depth();
  for (std::size_t i = 0; i < layer.terms.size(); ++i)
  {
    const Offset & step = layer.terms[i].offset;
    blocked |= step.k > room || !(inside || grid.Contains({ node.x - step.x, node.y - step.y, 0 })) ? 1U << i : 0;
  }
  return blocked;
}
} // namespace cvg
