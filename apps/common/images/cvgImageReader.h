// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageReader_h
#define cvgImageReader_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** What a palette image's pixels become. */
enum class Palette : std::uint8_t
{
  Colours,
  Indices
};

/** Stops ITK and GDCM from printing notes about ordinary files. Their failures still arrive as exceptions. */
void
SilenceReaders();

/** ITK's reader or writer for a file; null if it has none. Safe on any thread. */
itk::ImageIOBase::Pointer
CreateImageIO(const std::filesystem::path & path, itk::IOFileModeEnum mode);

/** Reads one file. Throws InputError, naming it, if it is missing, unknown, damaged or too large. */
ImageFile
ReadImageFile(const std::filesystem::path & path, Palette palette = Palette::Colours);
} // namespace cvg

#endif
