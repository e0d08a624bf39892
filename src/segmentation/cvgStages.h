// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStages_h
#define cvgStages_h

#include "cost/cvgPaperCost.h"
#include "segmentation/cvgObstacles.h"
#include "solver/cvgProblem.h"

namespace cvg
{
/** What the walls stage hands on to the distance stage. */
struct LoopWalls
{
  Obstacles obstacles;
  GridPoint tangent;
};

/** What the distance stage hands on to the path stage. */
struct SolvedProblem
{
  Problem problem;

  /** The end of the loop, if the walls had a cut. */
  std::optional<Node> tip;
};

/** The paper's cost for one step of the evolution, on the image's own pixels. Its arguments are as below. */
LiftedCost
BuildPaperCost(const ImageView &         image,
               const Mask &              region,
               double                    tubeHalfWidth,
               int                       orientations,
               const PaperCostSettings & settings);

/** The walls of one step of the evolution, on the image's own pixels. The loop starts at the first boundary point.
 *
 * \c region: the previous contour's, or empty for the first step.
 * \c tubeHalfWidth: in pixels.
 * \c landmarkTolerance: in physical units. */
LoopWalls
BuildLoopWalls(const ImageView &               image,
               const Annotations<IndexSpace> & annotations,
               const Mask &                    region,
               double                          tubeHalfWidth,
               double                          landmarkTolerance);

/** Sets the problem's seed and enclosed points, and returns the tip. Throws NoContourError if there is no room. */
Node
StartLoop(const LoopWalls & walls, Problem & problem);
} // namespace cvg

#endif
