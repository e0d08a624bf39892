// SPDX-License-Identifier: Apache-2.0
#ifndef cvgModel_h
#define cvgModel_h

#include "geometry/cvgPoint.h"

#include <cstdint>

namespace cvg
{
/** How a path pays for its curvature c, given the curvature radius r. */
enum class Model : std::uint8_t
{
  Elastica,   ///< 1 + (r c)^2 per unit length
  ReedsShepp, ///< sqrt(1 + (r c)^2) per unit length, so corners are possible
  Dubins,     ///< nothing, but r c is at most 1
  Randers     ///< nothing at all, and it need not be convex; for comparison only, and without a stencil
};

/** Everything that decides a stencil. */
struct ModelSettings
{
  Model model = Model::Elastica;

  /** Whether paths may only turn counter-clockwise. */
  bool convex = true;

  /** The curvature radius, in the units of the spacing. The paper's beta = 1 is orientations / 2 pi pixels. */
  double radius = 60 / (2 * Pi);

  int     orientations = 60;
  Spacing spacing{};

  friend bool
  operator==(const ModelSettings & a, const ModelSettings & b)
  {
    return a.model == b.model && a.convex == b.convex && a.radius == b.radius && a.orientations == b.orientations &&
           a.spacing.x == b.spacing.x && a.spacing.y == b.spacing.y;
  }
};

/** A step on the lifted grid: pixels in x and y, layers in k. */
struct Offset
{
  int x = 0;
  int y = 0;
  int k = 0;

  friend bool
  operator==(const Offset & a, const Offset & b)
  {
    return a.x == b.x && a.y == b.y && a.k == b.k;
  }
};

struct Term
{
  Offset offset;
  double weight = 0;
};

/** A node's value u solves sum(weight * max(0, u - u(node - offset))^2) = cost^2 over a group's terms. */
using Group = std::vector<Term>;

/** A model's scheme at one orientation. A node takes the least of its groups' solutions. */
std::vector<Group>
SchemeOf(const ModelSettings & settings, double angle);
} // namespace cvg

#endif
