// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLibtiff_h
#define cvgLibtiff_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** As Codecs::decodeTiff. */
ImageFile
DecodeTiffPages(const std::filesystem::path & path, const std::vector<std::size_t> & pages);
} // namespace cvg

#endif
