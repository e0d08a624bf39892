// SPDX-License-Identifier: Apache-2.0
#ifndef cvgZip_h
#define cvgZip_h

#include "text/cvgBytes.h"

#include <vector>

namespace cvg
{
/** A name and a content. */
using ZipEntry = std::pair<std::string, std::string>;

/** An archive without compression. Throws InputError for more than 65535 entries. */
std::string
FormatZip(const std::vector<ZipEntry> & entries);

/** Throws InputError if the archive is damaged, or unpacks to more than MaximumTextBytes. */
std::vector<ZipEntry>
ParseZip(std::string_view archive, const Inflate & inflate);
} // namespace cvg

#endif
