// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidTracker_h
#define cvgSolidTracker_h

#include "tracking/cvgSolidFinish.h"

#include <map>

namespace cvg
{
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
