// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomSeries_h
#define cvgDicomSeries_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Reads the series that ChooseSeries() takes from a folder, as StackSlices() orders it. */
ImageFile
ReadDicomSeries(const std::filesystem::path & folder, const std::string & series);
} // namespace cvg

#endif
