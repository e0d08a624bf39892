// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFollowCommand_h
#define cvgFollowCommand_h

#include "cvgCommandLine.h"

namespace cvg
{
/** Writes all of a follow-up's files or none. Only the first scan and one other are in memory at a time. */
int
Follow(const Command & command);
} // namespace cvg

#endif
