// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTag_h
#define cvgTag_h

#include "formats/cvgText.h"

#include "itkImageIOBase.h"
#include "itkMetaDataObject.h"

namespace cvg
{
/** A text field of the header that a reader has read, without padding; empty if there is none. */
inline std::string
Tag(const itk::ImageIOBase & io, const std::string & key)
{
  std::string value;
  itk::ExposeMetaData(io.GetMetaDataDictionary(), key, value);
  return Trim(value.substr(0, value.find('\0')));
}
} // namespace cvg

#endif
