// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPlanarGeodesic_h
#define cvgPlanarGeodesic_h

#include "solver/cvgBacktracking.h"
#include "solver/cvgCostSource.h"

namespace cvg
{
/** The cheapest path between two pixels when curvature is free, so that the cost is a Finsler metric on the plane. With
 * the paper's cost this is the region-based Randers geodesic. Empty if walls part the two.
 *
 * It is Dijkstra's algorithm over the 32 directions of the steps up to three pixels long, which overestimates a length
 * by at most 1.3%. The nodes' orientations are ignored. */
std::vector<LiftedPoint>
PlanarGeodesic(const LiftedGrid & grid,
               const Spacing &    spacing,
               const CostSource & cost,
               const Mask &       walls,
               const Node &       from,
               const Node &       to);
} // namespace cvg

#endif
