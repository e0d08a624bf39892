// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReadHeader_h
#define cvgReadHeader_h

#include "dicom/cvgDicomGeometry.h"

#include "itkImageIOBase.h"

namespace cvg
{
// What one of ITK's readers holds after ReadImageInformation().

/** \c format: the name of the reader's class, without "ImageIO". */
bool
IsFormat(const itk::ImageIOBase & io, const std::string & format);

/** A text field, without padding; empty if there is none. */
std::string
Tag(const itk::ImageIOBase & io, const std::string & key);

/** Valid while the reader is. */
DicomTags
TagsOf(const itk::ImageIOBase & io);

/** Throws InputError if the geometry is impossible or past the limits. */
Geometry
GeometryOf(const itk::ImageIOBase & io);
} // namespace cvg

#endif
