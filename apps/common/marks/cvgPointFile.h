// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPointFile_h
#define cvgPointFile_h

#include "images/cvgImageFile.h"
#include "object/cvgObject.h"

namespace cvg
{
/** Reads 3D Slicer's .mrk.json, .json or .fcsv, ImageJ's .roi or .zip, QuPath's GeoJSON, marks in DICOM, or a table of
 * points. \c space applies to a table with columns x and y. */
std::vector<Object>
ReadPointFile(const std::filesystem::path & path,
              const ImageFile &             image,
              const Inflate &               inflate,
              Space                         space,
              Warnings &                    warnings);
} // namespace cvg

#endif
