// SPDX-License-Identifier: Apache-2.0
#ifndef cvgContourFile_h
#define cvgContourFile_h

#include "images/cvgImageFile.h"
#include "object/cvgStudyResult.h"

namespace cvg
{
/** The file extensions of contours that need no further library, without the dot. */
std::vector<std::string>
ContourFormats();

/** The bytes of a file of one of those formats. \c space is that of a table. Throws InputError if a .roi would have
 * to hold more than one outline. */
std::string
FormatContours(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image, Space space);
} // namespace cvg

#endif
