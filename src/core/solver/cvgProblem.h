// SPDX-License-Identifier: Apache-2.0
#ifndef cvgProblem_h
#define cvgProblem_h

#include "solver/cvgLiftedGrid.h"
#include "solver/stencils/cvgStencil.h"

#include <memory>

namespace cvg
{
/** What keeps a path of a convex model from turning more than once. */
enum class TurnLimit : std::uint8_t
{
  AngularWall, ///< no step crosses from the layer before the seed's into the seed's
  Accumulated, ///< the total curvature is carried along with the front, which stops at 2 pi
  None
};

/** Throws InputError unless the walls are empty or have the grid's width and height. */
void
CheckWallsFit(const Mask & walls, const LiftedGrid & grid);

/** An eikonal problem, apart from its cost. */
struct Problem
{
  std::shared_ptr<const Stencil> stencil;
  LiftedGrid                     grid;
  Node                           seed;

  /** A non-zero pixel blocks every step that touches it. May be empty. */
  Mask walls;

  /** Ignored by the classical models, which may turn freely. */
  TurnLimit turnLimit = TurnLimit::AngularWall;

  /** Points that paths keep on their left. A convex loop round them has them behind every tangent, so a convex
   * model skips all other nodes. May be empty. */
  GridPolygon enclosed;

  /** Throws InputError if the parts do not fit together. */
  void
  Check() const;

  /** Whether a closed path is convex, and not merely free of right turns. */
  bool
  HasTurnLimit() const
  {
    return stencil->Settings().convex && turnLimit != TurnLimit::None;
  }
  bool
  HasAngularWall() const
  {
    return stencil->Settings().convex && turnLimit == TurnLimit::AngularWall;
  }

  /** How many layers \c k lies after the seed's. */
  int
  Turn(int k) const
  {
    return Wrap(k - seed.k, grid.orientations);
  }

  bool
  IsWall(int x, int y) const
  {
    return !walls.Empty() && walls.Contains(x, y) && walls(x, y) != 0;
  }

  /** One bit for each of a node's terms that a wall, the angular wall or the edge of the grid blocks. */
  std::uint32_t
  BlockedTerms(const Node & node) const;

  /** The node from which a step leads to \c node. */
  Node
  Behind(const Node & node, const Offset & step) const
  {
    return { node.x - step.x, node.y - step.y, Wrap(node.k - step.k, grid.orientations) };
  }
};
} // namespace cvg

#endif
