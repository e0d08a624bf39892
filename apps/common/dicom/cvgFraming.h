// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFraming_h
#define cvgFraming_h

#include <filesystem>
#include <istream>

namespace cvg
{
enum class Framing
{
  Whole,
  CutShort,
  NoPixels ///< a DICOM file that ends properly but is a report, an index or the like
};

/** Whether a stream starts as DICOM files should. Some old ones start with their first element. */
bool
HasDicomPreamble(std::istream & stream);

/** Whether a DICOM, PNG, JPEG or BMP stream reaches the end that its own framing announces. Other formats count as
 * whole. */
Framing
CheckFraming(std::istream & stream);

/** Throws InputError unless a file can be opened and its framing is whole. Given one that was cut short, some of ITK's
 * readers abort the process. */
void
CheckBeforeReading(const std::filesystem::path & path);
} // namespace cvg

#endif
