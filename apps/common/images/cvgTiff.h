// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTiff_h
#define cvgTiff_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Empty for a file that is no TIFF. \c series chooses among an OME file's images. */
std::optional<ImageFile>
ReadTiff(const std::filesystem::path & path,
         const std::string &           series,
         const Codecs &                codecs,
         Palette                       palette,
         Extent                        extent);

/** The warning for a JPEG, PNG or TIFF that viewers show turned or mirrored; else none. */
Warnings
OrientationWarnings(std::string_view fileStart);
} // namespace cvg

#endif
