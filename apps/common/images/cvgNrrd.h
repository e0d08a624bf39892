// SPDX-License-Identifier: Apache-2.0
#ifndef cvgNrrd_h
#define cvgNrrd_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Reads a NRRD or MetaImage file, whose text header has these \c fields. */
ImageFile
ReadWithTextHeader(const std::filesystem::path &              path,
                   const std::map<std::string, std::string> & fields,
                   const Codecs &                             codecs,
                   Extent                                     extent);

/** Adds a unit, which ITK does not write, to the header of a file of those formats. */
void
AddUnitToHeader(const std::filesystem::path & path, const Geometry & geometry);
} // namespace cvg

#endif
