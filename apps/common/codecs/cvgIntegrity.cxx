// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgIntegrity.h"

#include "base/cvgError.h"
#include "text/cvgText.h"


namespace cvg
{
void
CheckLength(const itk::ImageIOBase &                   io,
            const std::filesystem::path &              data,
            const std::map<std::string, std::string> & fields)
{
  std::error_code   missing;
  const auto        length = static_cast<double>(std::filesystem::file_size(data, missing));
  auto              needed = static_cast<double>(io.GetImageSizeInBytes());
  const std::string format = io.GetNameOfClass();
  const auto        field = [&](const char * name) { return fields.count(name) > 0 ? Lower(fields.at(name)) : ""; };
  if (format == "MetaImageIO" && field("compresseddata") == "true")
  {
    needed = std::max(needed / 1100, ParseNumber(field("compresseddatasize")).value_or(0));
  }
  else if (format == "BMPImageIO")
  {
    needed /= 128;
  }
  else if (format != "MetaImageIO" && field("encoding") != "raw" &&
           (format != "NiftiImageIO" || Lower(data.extension().u8string()) != ".img"))
  {
    // Deflate shrinks by at most 1032, and a one-bit palette image grows 32 times when read. Other codecs have no
    // bound.
    needed = format == "PNGImageIO" || format == "JPEGImageIO" ? needed / 35000 : 0;
  }
  if (!missing && length < needed)
  {
    throw InputError(Text("its header promises at least ",
                          std::llround(needed),
                          " bytes but it holds ",
                          std::llround(length),
                          "; copy or export it again"));
  }
}
} // namespace cvg
