// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageWriter_h
#define cvgImageWriter_h

#include "images/cvgImageFile.h"
#include "results/cvgOverlay.h"

namespace cvg
{
/** Whether a file's name ends with one of these, in any letter case. */
bool
HasExtension(const std::filesystem::path & path, std::initializer_list<const char *> extensions);

/** Throws InputError if a file of this name cannot hold a mask of this shape. */
void
CheckMaskFormat(const std::filesystem::path & path, const Geometry & geometry);

/** Writes the labels on the image's grid, in its unit. A .seg.nrrd gets 3D Slicer's segment fields, and layers if
 * objects overlap. Returns a warning if the format lost the geometry. */
Warnings
WriteMask(const std::filesystem::path & path,
          const StudyResult &           result,
          const ImageFile &             image,
          const Codecs &                codecs);

void
WritePicture(const std::filesystem::path & path, const Picture & picture, const Codecs & codecs);
} // namespace cvg

#endif
