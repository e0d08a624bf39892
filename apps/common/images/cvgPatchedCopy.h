// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPatchedCopy_h
#define cvgPatchedCopy_h

#include "images/cvgImageFile.h"
#include "text/cvgOutputFiles.h"

namespace cvg
{
/** Decodes a temporary copy of a file in which some bytes are replaced, for a sound file that a toolkit refuses over a
 * field that we read ourselves. */
inline ImageFile
DecodePatched(const std::filesystem::path &               path,
              const std::map<std::int64_t, std::string> & patches,
              const Codecs &                              codecs,
              Palette                                     palette)
{
  OutputFiles                 temporary;
  const std::filesystem::path copy =
    temporary.Stage(std::filesystem::temp_directory_path() / "convex-geodesic-copy" += path.extension());
  std::ofstream stream(copy, std::ios::binary);
  stream << std::ifstream(path, std::ios::binary).rdbuf();
  for (const auto & [offset, bytes] : patches)
  {
    stream.seekp(offset) << bytes;
  }
  if (stream.close(); !stream)
  {
    throw std::runtime_error("cannot write a temporary copy of the image; free some space");
  }
  return codecs.decode(copy, palette);
}
} // namespace cvg

#endif
