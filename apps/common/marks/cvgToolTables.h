// SPDX-License-Identifier: Apache-2.0
#ifndef cvgToolTables_h
#define cvgToolTables_h

#include "images/cvgImageFile.h"
#include "object/cvgObject.h"

namespace cvg
{
/** Reads points as napari saves a layer of points or of shapes, as ImageJ saves a table of results, or as two bare
 * columns. Empty for any other text. \c space applies to bare columns. */
std::vector<Object>
ParseToolTable(std::string_view text, const ImageFile & image, Space space, Warnings & warnings);
} // namespace cvg

#endif
