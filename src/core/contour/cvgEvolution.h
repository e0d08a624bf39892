// SPDX-License-Identifier: Apache-2.0
#ifndef cvgEvolution_h
#define cvgEvolution_h

#include "contour/cvgSearch.h"
#include "cost/cvgLiftedCost.h"

namespace cvg
{
/** The walls of one step, and the tangents along which its loop may leave the start. */
struct LoopPlan
{
  Obstacles   obstacles;
  GridPolygon tangents;
};

/** A search with its image. An iteration is Plan(), Cost(), a LoopFinder and Search::Accept(): Iterate() calls them in
 * turn, and so do the ITK stages, with an image between each. */
class Evolution
{
public:
  /** Both must outlive the evolution. */
  Evolution(Pyramid & pyramid, Search & search)
    : m_Pyramid(pyramid)
    , m_Search(search)
  {
    pyramid.Face(search.turn);
  }

  /** Moves the grid if it must, and draws the walls. A \c region on the grid stands for the last contour's. */
  LoopPlan
  Plan(const Mask & region = {});

  /** The cost on the grid of the last plan. */
  LiftedCost
  Cost(const Mask & region = {}, const Execution & execution = {});

  /** Finds the next contour. Throws NoContourError if there is no first. */
  void
  Iterate(LoopFinder & finder, const Execution & execution);

  /** The EdgeConfidence() of points on the current contour. */
  std::vector<double>
  Confidence(const PlanePolygon & points);

  /** The image on the grid, standardised. Pixels that are not finite add a warning to the search. */
  const Channels &
  Pixels(const Execution & execution = {});

private:
  /** The two parts of Plan(). */
  void
  FollowContour();
  LoopPlan
  Walls(const Mask & region);

  /** Where a loop starts, and its tangent there: at a boundary point if one serves, and where the edge is clearest. */
  using Departure = std::pair<GridPoint, GridPoint>;
  Departure
  StartInWideArea(const Marks<GridSpace> & onGrid, const GridPolygon & expected);
  Departure
  StartInTube(const Marks<GridSpace> & onGrid, const GridPolygon & reference);

  /** The candidate on an outline with the highest confidence. An unfit one is taken only if all are. */
  GridPoint
  Clearest(const GridPolygon & outline, const GridPolygon & candidates, const std::function<bool(GridPoint)> & isUnfit);

  Mask
  RegionOr(const Mask & given) const;

  Pyramid & m_Pyramid;
  Search &  m_Search;

  /** Each is empty until it is needed on the current grid. */
  Channels   m_Pixels;
  Field      m_Probability;
  LiftedCost m_Edges;
};
} // namespace cvg

#endif
