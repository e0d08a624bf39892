// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLocating_h
#define cvgLocating_h

#include "base/cvgExecution.h"
#include "growth/cvgLesion.h"

#include <optional>

namespace cvg
{
/** Where a later scan most likely shows a lesion, or the place that it has left. */
struct Whereabouts
{
  VolumePoint place;

  /** By the surroundings alone. */
  VolumePoint expected;

  /** How well the surroundings correlate there, and how much more they vary than in the first scan. */
  double likeness = 0;
  double gain = 1;

  /** How much the first scan's surroundings vary, for the lesion's own contrast. */
  double landmarks = 0;

  /** Whether they show nothing that could tell a place, and the later scan is about as large. */
  bool isBare = false;

  /** Whether the later scan has the nearest of them, and they fit no other place about as well. */
  bool isCertain = false;

  /** Another object that looks like it, in surroundings that fit about as well. */
  std::optional<VolumePoint> rival{};
};

/** Where to look, and how far from it. */
struct Hint
{
  VolumePoint place;
  double      reach = 0;
};

/** Searches the whole scan, unless there is a hint, by correlating the lesion and ever wider surroundings. \c pose
 * turns the first scan's axes into the later one's. */
Whereabouts
Locate(const Lesion &              lesion,
       const SeriesView &          later,
       const Affine &              pose,
       const std::optional<Hint> & hint,
       const Execution &           execution);
} // namespace cvg

#endif
