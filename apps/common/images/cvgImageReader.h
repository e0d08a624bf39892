// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageReader_h
#define cvgImageReader_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Reads an image file, a DICOM series in or below a folder, or a folder of numbered pictures. Throws InputError,
 * naming it, if it is missing, unknown, damaged, too large or ambiguous.
 *
 * \c series chooses among the series of a folder, or the images of an OME-TIFF. Where pixels are left in the file, one
 * that is cut short is still refused here; other damage, or a later change, throws UnreadablePixels when it is met. */
ImageFile
ReadImage(const std::filesystem::path & path,
          const Codecs &                codecs,
          const std::string &           series = {},
          Palette                       palette = Palette::Colours,
          Extent                        extent = Extent::Whole);

/** The warning for a series that was asked of an image that has no others. */
std::string
UnusedSeriesWarning(const std::string & wanted);
} // namespace cvg

#endif
