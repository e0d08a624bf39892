// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPointFile_h
#define cvgPointFile_h

#include "object/cvgObject.h"
#include "values/cvgGeometry.h"

#include <filesystem>

namespace cvg
{
/** Reads a .mrk.json, .json, .fcsv or CSV file of points. \c space applies to a CSV with columns x and y. */
std::vector<Object>
ReadPointFile(const std::filesystem::path & path, const Geometry & geometry, Space space, Warnings & warnings);
} // namespace cvg

#endif
