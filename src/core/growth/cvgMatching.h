// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMatching_h
#define cvgMatching_h

#include "base/cvgExecution.h"
#include "growth/cvgWarpFit.h"

namespace cvg
{
/** A lesion's boundary in a later scan, and what speaks for it. */
struct Match
{
  Warp warp;

  /** The correlation of the scans near the boundary, and of their slopes near each knot. */
  double        likeness = 0;
  Knots::Values agreement{};

  /** How alike the slopes along the rays are, up to just outside the surface: the lesion without its surroundings. */
  double ownLikeness = 0;

  /** Of the logarithm of the volume, from the scans' differences alone. */
  double deviation = 0;

  /** How far, in that logarithm, a start of another size ended that fits about as well. */
  double disagreement = 0;

  /** The blur of the two scans together, in radii. */
  double coarseness = 0;

  /** The share of the first scan's edge that the later one lacks. */
  double lost = 0;

  /** How much more or less like the lesion the later scan is just outside the surface, in the mean over the directions
   * in which that is plain, as a share of its contrast. */
  double unexplained = 0;

  /** How much the inside stands out from the outside at the later visit, over the first; NaN if it did not then. */
  double contrast = NAN;

  /** The later scan's variation near the boundary over the first's, which that leaves out. */
  double gain = 1;
};

/** Tries many sizes near a warp, and refines the best. */
Match
MatchLesion(const Lesion & lesion, const SeriesView & later, const Warp & start, const Execution & execution);

/** The same match, bent to obey some marks. */
Match
Corrected(const Lesion & lesion, const SeriesView & later, const Match & match, const std::vector<LaterMark> & marks);
} // namespace cvg

#endif
