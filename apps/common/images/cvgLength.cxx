// SPDX-License-Identifier: Apache-2.0
#include "images/cvgLength.h"

#include "images/cvgImageHeader.h"
#include "images/cvgTiffPages.h"
#include "text/cvgCursor.h"
#include "text/cvgText.h"

#include <iterator>

namespace cvg
{
namespace
{
/** Where a text header's last line ends, given the words that it may start with, in order of preference. */
std::size_t
EndOfHeader(const std::string & start, std::initializer_list<const char *> words)
{
  for (const char * word : words)
  {
    if (const std::size_t at = start.find(word); at != std::string::npos)
    {
      return std::min(start.size() - 1, start.find('\n', at + 1)) + 1;
    }
  }
  return 0;
}

/** If so, the stream need not be unpacked again. It is not so where the toolkit has rearranged the bytes. */
bool
EndsWithChecksum(std::istream & stream, const ImageFile & decoded, const Codecs & codecs)
{
  Cursor cursor(stream);
  cursor.Seek(std::max<std::int64_t>(0, cursor.Left() - 8));
  const std::string      end = cursor.Take(8);
  const std::string_view pixels(static_cast<const char *>(decoded.pixels.get()), decoded.Check());
  const bool             isGzip = Bytes{ end }.Whole(4, 4) == static_cast<std::uint32_t>(pixels.size());
  return codecs.checksum &&
         codecs.checksum(pixels, isGzip, isGzip ? 0 : 1) == Bytes{ end, !isGzip }.Whole(isGzip ? 0 : 4, 4);
}
} // namespace

void
CheckPixelsAreThere(const std::filesystem::path & path, const ImageFile & decoded, const Codecs & codecs)
{
  const auto        fields = HeaderFields(path);
  const auto        field = [&](const char * key) { return fields.count(key) > 0 ? Lower(fields.at(key)) : ""; };
  const std::string name = Lower(path.filename().u8string());
  const auto        is = [&](const std::string & end) { return EndsWith(name, end) || EndsWith(name, end + ".gz"); };
  const std::filesystem::path data = is(".img") ? path : DataFile(path, fields);
  const std::string           start = Lower(ReadBytes(data, 1 << 16));
  const bool                  isMeta = fields.count("elementdatafile") > 0;
  const bool                  isGzip =
    field("encoding") == "gzip" || field("encoding") == "gz" || EndsWith(Lower(data.u8string()), ".gz");
  const bool      isPacked = isGzip || field("compresseddata") == "true";
  std::error_code missing;
  std::uintmax_t  length = std::filesystem::file_size(data, missing);
  std::ifstream   stream(data, std::ios::binary);
  for (const TiffPage & page : is(".lsm") ? ReadTiffPages(stream) : std::vector<TiffPage>())
  {
    // Zeiss gives a compressed strip the length of its plain bytes.
    CheckExtent(page, page.Number(tiff::Compression, 1) == 1 ? length : UINTMAX_MAX);
  }
  if (missing || !(isMeta || isPacked || is(".vtk") || is(".gipl") || is(".hdr") || is(".img") || is(".mrc") ||
                   is(".rec") || is(".pic")))
  {
    return;
  }
  const std::size_t header = is(".vtk")
                               ? EndOfHeader(start, { "\nlookup_table", "\ncolor_scalars", "\nscalars", "\nvectors" })
                             : data != path || fields.empty() ? 0
                             : isMeta                         ? EndOfHeader(start, { "elementdatafile" })
                                                              : EndOfHeader(start, { "\n\n", "\n\r\n" });
  std::size_t needed = decoded.Check() + (is(".gipl") ? 256 : is(".pic") ? 76 : is(".mrc") || is(".rec") ? 1024 : 0);
  if (field("binarydata") == "false" || (is(".vtk") && start.substr(0, header).find("\nascii") != std::string::npos))
  {
    stream.seekg(static_cast<std::streamoff>(header));
    length = std::distance(std::istream_iterator<std::string>(stream), {});
    needed /= decoded.type.bytes;
  }
  else if (isPacked && header + 1 < start.size() && fields.count("line skip") + fields.count("headersize") == 0 &&
           (fields.empty() || data != path || header > 0))
  {
    // Only a stream's own end and checksum show that its last bytes are missing, or that any are damaged.
    length = EndsWithChecksum(stream, decoded, codecs)
               ? needed
               : codecs.inflate(std::string_view(ReadBytes(data, length)).substr(header), needed + 1, false).size();
  }
  else
  {
    length = isPacked ? needed : length - header;
  }
  if (length < needed)
  {
    throw InputError(CutShortMessage);
  }
}
} // namespace cvg
