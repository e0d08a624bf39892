// SPDX-License-Identifier: Apache-2.0
#include "images/cvgIntegrity.h"

#include "base/cvgError.h"
#include "images/cvgReadHeader.h"
#include "text/cvgText.h"

#include "itk_zlib.h"


namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** The length of a file's content, unpacked if it is gzipped, counted no further than \c enough. */
double
UnpackedLength(const fs::path & path, double enough)
{
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.string().c_str(), "rb"), gzclose);
  if (!file || gzdirect(file.get()) != 0)
  {
    return static_cast<double>(fs::file_size(path));
  }
  std::vector<char> block(1 << 18);
  double            length = 0;
  for (int count = 1; count > 0 && length < enough; length += std::max(0, count))
  {
    count = gzread(file.get(), block.data(), static_cast<unsigned int>(block.size()));
  }
  return length;
}
} // namespace

void
CheckLength(const itk::ImageIOBase & io, const fs::path & data, const std::map<std::string, std::string> & fields)
{
  std::error_code   missing;
  auto              length = static_cast<double>(fs::file_size(data, missing));
  auto              needed = static_cast<double>(io.GetImageSizeInBytes());
  const std::string format = io.GetNameOfClass();
  const auto        field = [&](const char * name) { return fields.count(name) > 0 ? Lower(fields.at(name)) : ""; };
  const auto        tag = [&](const char * key) { return ParseNumber(Tag(io, key)).value_or(0); };
  if (format == "NiftiImageIO" && Lower(data.extension().string()) != ".hdr" && !missing)
  {
    needed = tag("vox_offset") + static_cast<double>(io.GetImageSizeInPixels()) * tag("bitpix") / 8;
    length = UnpackedLength(data, needed);
  }
  else if (format == "MetaImageIO" && field("compresseddata") == "true")
  {
    needed = std::max(needed / 1100, ParseNumber(field("compresseddatasize")).value_or(0));
  }
  else if (format == "BMPImageIO")
  {
    needed /= 128;
  }
  else if (format != "MetaImageIO" && field("encoding") != "raw")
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
