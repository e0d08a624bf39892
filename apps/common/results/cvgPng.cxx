// SPDX-License-Identifier: Apache-2.0
#include "results/cvgPng.h"

namespace cvg
{
std::string
FormatPng(const ImageFile & layout, const SparseBytes & rows, const Codecs & codecs, const std::string & chunks)
{
  const auto chunk = [&](const std::string & named) {
    ByteWriter out{ true };
    out.Append({ named.size() - 4 }, 4);
    out.data += named;
    out.Append({ codecs.checksum(named, true, 0) }, 4);
    return out.data;
  };
  ByteWriter header{ true, "IHDR" };
  header.Put(4, layout.geometry.size[0], 4);
  header.Put(8, layout.geometry.size[1], 4);
  header.data += { static_cast<char>(8 * layout.type.bytes), layout.components == 3 ? '\2' : '\0', 0, 0, 0 };
  return "\x89PNG\r\n\x1a\n" + chunk(header.data) + chunks + chunk("IDAT" + Deflater(codecs).Zlib(rows)) +
         chunk("IEND");
}

std::string
PngChunksBeforePixels(std::string_view file)
{
  constexpr std::size_t afterHeader = 33;
  const Bytes           bytes{ file, true };
  std::size_t           end = afterHeader;
  while (bytes.Part(end + 4, 4) != "IDAT")
  {
    end += 12 + bytes.Whole(end, 4);
  }
  return std::string(file.substr(afterHeader, end - afterHeader));
}
} // namespace cvg
