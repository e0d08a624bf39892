// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPictureFolder_h
#define cvgPictureFolder_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** The pictures in a folder as slices, in the order of the number in their names. Throws InputError unless there are
 * some, and their names differ in that number alone. */
ImageFile
ReadPictureFolder(const std::filesystem::path &                                   folder,
                  const std::function<ImageFile(const std::filesystem::path &)> & read);
} // namespace cvg

#endif
