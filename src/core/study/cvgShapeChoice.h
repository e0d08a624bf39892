// SPDX-License-Identifier: Apache-2.0
#ifndef cvgShapeChoice_h
#define cvgShapeChoice_h

#include "tracking/cvgObjectJob.h"

namespace cvg
{
/** Segments and measures one object as a plane, a solid or a stack, whichever is asked for or suits it. */
ObjectResult
SegmentObject(const ObjectJob & job, const Execution & execution);
} // namespace cvg

#endif
