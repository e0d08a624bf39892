// SPDX-License-Identifier: Apache-2.0
#ifndef cvgObjectTracker_h
#define cvgObjectTracker_h

#include "tracking/cvgObjectJob.h"

namespace cvg
{
/** Segments one object in the planes that were annotated, follows it through the slices of their frames, and follows
 * each slice through time. */
ObjectResult
TrackObject(const ObjectJob & job, const Execution & execution);
} // namespace cvg

#endif
