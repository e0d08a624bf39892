// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLength_h
#define cvgLength_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Throws InputError if a file ends before the pixels that a toolkit gave for it, since some readers invent the rest.
 */
void
CheckPixelsAreThere(const std::filesystem::path & path, const ImageFile & decoded, const Codecs & codecs);
} // namespace cvg

#endif
