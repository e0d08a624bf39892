// SPDX-License-Identifier: Apache-2.0
#ifndef cvgIntegrity_h
#define cvgIntegrity_h

#include "itkImageIOBase.h"

#include <filesystem>
#include <map>

// Given a file that was cut short, some of ITK's readers abort the process and others invent the missing pixels.
// These checks turn both into an InputError.

namespace cvg
{
/** Checks that a file can be opened and, if it is DICOM, PNG, JPEG or BMP, that it is whole. */
void
CheckBeforeReading(const std::filesystem::path & path);

/** Checks that a file is long enough for the pixels that its header promises.
 * \c fields: the text header of a NRRD or MetaImage file, by lower-case name. */
void
CheckLength(const itk::ImageIOBase &                   io,
            const std::filesystem::path &              data,
            const std::map<std::string, std::string> & fields);
} // namespace cvg

#endif
