// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomFolder_h
#define cvgDicomFolder_h

#include "proposal/cvgAnnotations.h"

#include <filesystem>

namespace cvg
{
/** Throws InputError for a damaged DICOM file in a folder, since skipping it would lose a slice, and warns of each
 * empty file, which may have been one. */
Warnings
CheckDicomFolder(const std::filesystem::path & folder);

struct SeriesSummary
{
  std::string uid;
  std::string description;
  std::size_t files = 0;
};

/** Which of a folder's DICOM series has a UID that is, or ends with, \c wanted. Throws InputError, listing them, unless
 * that is exactly one. */
std::size_t
ChooseSeries(const std::vector<SeriesSummary> & all, const std::string & wanted);

/** The warning for a series that was asked of an image that is no folder. */
std::string
UnusedSeriesWarning(const std::string & wanted);
} // namespace cvg

#endif
