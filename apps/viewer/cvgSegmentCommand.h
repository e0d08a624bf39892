// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSegmentCommand_h
#define cvgSegmentCommand_h

#include "cvgDraft.h"

#include "marks/cvgTypedRequest.h"

namespace cvg::viewer
{
/** The shell command that segments a draft from its saved clicks. It names only the choices that are not defaults. */
std::string
SegmentCommand(const TypedRequest &          given,
               const Draft &                 draft,
               const std::filesystem::path & clicks,
               const std::filesystem::path & mask);
} // namespace cvg::viewer

#endif
