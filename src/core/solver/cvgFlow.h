// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFlow_h
#define cvgFlow_h

#include "solver/cvgDistances.h"
#include "solver/cvgProblem.h"

namespace cvg
{
/** A step through which the front reached a node, and its share in that node's geodesic flow. */
struct Upwind
{
  Offset step;
  double share = 0;
};

/** The terms of the discrete geodesic flow at a reached node. Shares sum to one; the seed has no terms. */
std::vector<Upwind>
UpwindTerms(const Problem & problem, const Distances & distance, const Node & node);

/** The sum of those steps along x, y and k, weighted by their shares. */
std::array<double, 3>
UpwindDirection(const Problem & problem, const Distances & distance, const Node & node);
} // namespace cvg

#endif
