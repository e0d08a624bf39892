// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomFolder_h
#define cvgDicomFolder_h

#include "dicom/cvgDicomElements.h"
#include "proposal/cvgMarks.h"

namespace cvg
{
/** An image file of a series. */
struct DicomFile
{
  std::filesystem::path path;
  DataSet               data;
};

/** The files of one series in a folder, or else in the folders below it, by name. Scouts among them are left out, with
 * a warning, and each empty file gets one too, since it may have been a slice.
 *
 * \c wanted: the series' UID, its end, or its description; may be empty if there is one series. Throws InputError,
 * listing them, unless that is exactly one, and for a damaged file beside it, since skipping that would lose a slice.
 * None if there is no DICOM image.
 */
std::vector<DicomFile>
FindSeries(const std::filesystem::path & folder,
           const std::string &           wanted,
           const Inflate &               inflate,
           Warnings &                    warnings);

/** The files that FindSeries() may look at below the folder's own, by name. */
std::vector<std::filesystem::path>
FilesBelow(const std::filesystem::path & folder);
} // namespace cvg

#endif
