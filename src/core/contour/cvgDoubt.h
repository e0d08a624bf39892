// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDoubt_h
#define cvgDoubt_h

#include "contour/cvgOutline.h"

namespace cvg
{
/** Marks an outline as doubtful, and says which click would settle it, if the image gives it little support or if
 * other alternatives than the one it \c took are about as likely. */
void
JudgeDoubt(Outline & outline, std::size_t took, const Spacing & spacing);
} // namespace cvg

#endif
