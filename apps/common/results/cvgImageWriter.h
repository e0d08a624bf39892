// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageWriter_h
#define cvgImageWriter_h

#include "results/cvgOverlay.h"
#include "values/cvgGeometry.h"

#include <filesystem>

namespace cvg
{
/** Throws InputError if a file of this name cannot hold a mask of this shape. */
void
CheckMaskFormat(const std::filesystem::path & path, const Geometry & geometry);

/** Writes the labels on the image's grid, and reads them back to be sure that they are whole. A .seg.nrrd gets 3D
 * Slicer's segment fields. Returns a warning if the format lost the geometry. */
Warnings
WriteMask(const std::filesystem::path & path, const StudyResult & result, const Geometry & geometry);

void
WritePicture(const std::filesystem::path & path, const Picture & picture);
} // namespace cvg

#endif
