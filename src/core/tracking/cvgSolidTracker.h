// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidTracker_h
#define cvgSolidTracker_h

#include "tracking/cvgObjectJob.h"

#include <map>

namespace cvg
{
/** One frame's solid. */
struct FrameSolid
{
  Surface              surface;
  std::vector<Section> sections;
  Warnings             warnings;

  /** Whether the object goes on past both ends, as a vessel does: the image cuts it, or nothing at all changes there.
   */
  bool endless = false;

  bool                                doubtful = false;
  std::vector<ObjectResult::Unchosen> alternatives{};

  const Section &
  Widest() const;
};

/** The frames whose marks start a solid. There are none if the points are too few. */
std::vector<int>
KeyFrames(const ObjectJob & job);

/** The solid of one of the KeyFrames(). Throws InputError if no convex solid fits its marks. */
FrameSolid
SolidFromMarks(const ObjectJob & job, int frame, const Execution & execution);

/** Follows the solids of the key frames through all the others, each from the nearest. */
ObjectResult
TrackSolid(const ObjectJob & job, std::map<int, FrameSolid> solids, const Execution & execution);
} // namespace cvg

#endif
