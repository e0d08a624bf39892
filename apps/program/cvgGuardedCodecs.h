// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGuardedCodecs_h
#define cvgGuardedCodecs_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** ITK's codecs, with a CrashGuard round each decoding of a tile, which any thread may need at any time.
 *
 * \c words: a batch's command, which a crash starts again with that file added to \c crashedFiles. Those are refused.
 */
Codecs
GuardedCodecs(const std::vector<std::string> & words = {}, const std::vector<std::string> & crashedFiles = {});
} // namespace cvg

#endif
