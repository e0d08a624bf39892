// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGrowth_h
#define cvgGrowth_h

#include "base/cvgLender.h"
#include "contour/cvgClosedGeodesic.h"
#include "solid/cvgFirstGuess.h"
#include "solid/cvgRadialSurface.h"
#include "solid/cvgSolidWeights.h"

namespace cvg
{
/** A surface as the image suggests it. It passes near the marks, but not yet exactly. */
struct GrownSolid
{
  RadialSurface surface;

  /** For each ray, from 0 (nothing changes across the surface) to 1 (as clear a boundary as the marked one). */
  std::vector<double> clarity;

  /** For each ray, as in a plane: how far the edge stands out from what lies beside it. */
  std::vector<double> confidence;

  /** For each ray, as in Signs. */
  std::vector<double> moved{};
  std::vector<double> vague{};
  double              resized = 0;

  /** Where the image would put it if it could have dents. */
  Scales free{};

  /** Whether any voxel nearby was not finite. */
  bool sawGaps = false;

  /** One of those values in the direction of a point. */
  double
  At(const std::vector<double> & values, VolumePoint point) const;
};

/** Finds the solid of one frame. The marked boundary teaches what the rest looks like, closed geodesics in planes
 * through the poles find it roughly, and a few rounds of fitting settle it. */
GrownSolid
Grow(const SeriesView &   series,
     int                  frame,
     const Clues &        clues,
     const SolidWeights & weights,
     Lender<LoopFinder> & finders,
     const Execution &    execution);
} // namespace cvg

#endif
