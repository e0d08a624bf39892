// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomSeries_h
#define cvgDicomSeries_h

#include "io/cvgImageFile.h"

namespace cvg
{
/** Stacks a folder's DICOM slices by their position. Slices that share a position become frames, by trigger time and
 * instance number. Throws InputError, naming them, if there are several series and \c series does not choose one. */
ImageFile
ReadDicomSeries(const std::filesystem::path & folder, const std::string & series);
} // namespace cvg

#endif
