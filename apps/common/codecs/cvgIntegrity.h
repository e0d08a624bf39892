// SPDX-License-Identifier: Apache-2.0
#ifndef cvgIntegrity_h
#define cvgIntegrity_h

#include "itkImageIOBase.h"

#include <filesystem>
#include <map>

namespace cvg
{
/** Throws InputError if a file is too short for the pixels that its header promises, which some readers would invent.
 * \c fields: the text header of a NRRD or MetaImage file, by lower-case name. */
void
CheckLength(const itk::ImageIOBase &                   io,
            const std::filesystem::path &              data,
            const std::map<std::string, std::string> & fields);
} // namespace cvg

#endif
