// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSegmentCommand_h
#define cvgSegmentCommand_h

#include "cvgDraft.h"
#include "cvgOptions.h"

namespace cvg::viewer
{
/** The shell command that segments a draft from its saved clicks. It names only the choices that are not defaults. */
std::string
SegmentCommand(const InputOptions &             input,
               const std::vector<std::string> & channels,
               const Draft &                    draft,
               const std::filesystem::path &    clicks,
               const std::filesystem::path &    mask);
} // namespace cvg::viewer

#endif
