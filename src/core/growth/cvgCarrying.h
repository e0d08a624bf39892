// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCarrying_h
#define cvgCarrying_h

#include "growth/cvgMatching.h"
#include "growth/cvgRevisit.h"

namespace cvg
{
/** The first visit's surface where a match takes it: measured, with its change and any doubt. */
ObjectResult
Carry(const Revisit & revisit, const Lesion & lesion, const Match & match);

/** The axes of a later surface in the first scan's slices, which \c rigid carries along with the lesion. */
RecistAxes
RecistAsBefore(const Revisit & revisit, const TriangleMesh & mesh, const Affine & rigid);
} // namespace cvg

#endif
