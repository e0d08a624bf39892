// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSettings_h
#define cvgSettings_h

#include "cost/cvgAdditions.h"
#include "cost/cvgPaperCost.h"
#include "solver/cvgProblem.h"

namespace cvg
{
enum class CostModel : std::uint8_t
{
  Adaptive, ///< learns the boundary from the marks and prefers the smooth shape through them
  Paper     ///< the paper's two velocities
};

/** The choices of a segmentation. The defaults suit any size and kind of image. */
struct Settings
{
  Model model = Model::Elastica;
  bool  convex = true;
  int   orientations = 48;

  /** In physical units; 0 takes a share of the object's radius. */
  double curvatureRadius = 0;

  CostModel         cost = CostModel::Adaptive;
  Additions         additions{};
  PaperCostSettings paper{};

  /** How far the contour may pass from a landmark, in physical units. The least is 3% of the object's radius. */
  double landmarkTolerance = 0;

  /** How far a contour may lie from the one before it, in working pixels. */
  double tubeHalfWidth = DefaultTubeHalfWidth;

  int maximumIterations = 6;

  /** Whether to finish the contour at full resolution: onto sharp edges, and exactly past every mark. Without
   * this it is the last geodesic as it was found. */
  bool refine = true;

  /** Whether to solve on the image's own pixels, as the paper does, and not on a working grid. Needs the paper's cost.
   */
  bool useImageGrid = false;

  /** Whether every contour is convex. */
  bool
  IsConvex() const
  {
    return convex && model != Model::Randers;
  }

  /** Throws InputError for a value out of range. */
  void
  Check() const;

  bool
  operator==(const Settings & other) const;
};
} // namespace cvg

#endif
