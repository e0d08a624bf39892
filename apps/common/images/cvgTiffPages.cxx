// SPDX-License-Identifier: Apache-2.0
#include "images/cvgTiffPages.h"

#include "text/cvgCursor.h"

#include <set>

namespace cvg
{
namespace
{
std::string
TakeAt(Cursor & cursor, std::uint64_t offset, std::uint64_t length)
{
  cursor.Seek(static_cast<std::int64_t>(std::min<std::uint64_t>(offset, 1ULL << 62U)));
  if (cursor.Left() < 0 || length > static_cast<std::uint64_t>(cursor.Left()) ||
      length > std::numeric_limits<int>::max())
  {
    throw InputError(CutShortMessage);
  }
  return cursor.Take(static_cast<int>(length));
}

} // namespace

std::vector<TiffPage>
ReadTiffPages(std::istream & stream, std::size_t most)
{
  Cursor              cursor(stream);
  std::int64_t        budget = 2 * cursor.Left() + (1 << 24); // pages may share their values, but not without end
  const std::string   start = cursor.Take(16);
  const bool          bigEndian = start.compare(0, 2, "MM") == 0;
  const std::uint64_t version = Bytes{ start, bigEndian }.Whole(2, 2);
  if ((!bigEndian && start.compare(0, 2, "II") != 0) || (version != 42 && version != 43))
  {
    return {};
  }
  const int  word = version == 42 ? 4 : 8;
  const int  countBytes = version == 42 ? 2 : 8;
  const auto take = [&](std::uint64_t offset, std::uint64_t length) {
    std::string bytes = TakeAt(cursor, offset, length);
    return (budget -= static_cast<std::int64_t>(length)) >= 0 ? bytes : throw InputError(CutShortMessage);
  };
  const std::map<std::uint64_t, int> widths{ { 1, 1 }, { 2, 1 }, { 3, 2 }, { 4, 4 }, { 5, 4 }, { 7, 1 }, { 16, 8 } };
  std::vector<TiffPage>              pages;
  std::set<std::uint64_t>            seen;
  for (std::uint64_t at = Bytes{ start, bigEndian }.Whole(word, word);
       at != 0 && pages.size() < most && seen.insert(at).second;)
  {
    const std::uint64_t entries =
      std::min<std::uint64_t>(65536, Bytes{ take(at, countBytes), bigEndian }.Whole(0, countBytes));
    const std::string directory = take(at + countBytes, entries * (4 + 2 * word) + word);
    const Bytes       bytes{ directory, bigEndian };
    TiffPage &        page = pages.emplace_back(TiffPage{ {}, {}, bigEndian });
    for (std::uint64_t entry = 0; entry + word < directory.size(); entry += 4 + 2 * word)
    {
      const auto          tag = static_cast<int>(bytes.Whole(entry, 2));
      const std::uint64_t type = bytes.Whole(entry + 2, 2);
      const bool          wanted = tag <= tiff::SampleFormat
                                     ? tag != 320
                                     : tag == tiff::NoData || tag == tiff::ImageJLengths || tag == tiff::ImageJData;
      if (!wanted || widths.count(type) == 0 ||
          (tag == tiff::Description && (pages.size() > 1 || page.texts.count(tag) > 0)))
      {
        continue;
      }
      const int           width = widths.at(type);
      const std::uint64_t length =
        std::min<std::uint64_t>(1ULL << 40U, bytes.Whole(entry + 4, word)) * width * (type == 5 ? 2 : 1);
      const std::string value = length <= static_cast<std::uint64_t>(word)
                                  ? std::string(bytes.Part(entry + 4 + word, length))
                                  : take(bytes.Whole(entry + 4 + word, word), length);
      if (width == 1)
      {
        page.texts[tag] = value;
      }
      for (std::uint64_t i = 0; i < length && width > 1; i += width)
      {
        page.numbers[tag].push_back(Bytes{ value, bigEndian }.Whole(i, width));
      }
    }
    at = bytes.Whole(directory.size() - word, word);
  }
  return pages;
}

bool
HasPlainSamples(const TiffPage & page)
{
  const std::uint64_t              bits = page.Number(tiff::Bits, 1);
  const std::uint64_t              format = page.Number(tiff::SampleFormat, 1);
  const std::vector<std::uint64_t> allBits = page.Numbers(tiff::Bits);
  return (bits == 32 || bits == 64 || (format != 3 && (bits == 8 || bits == 16))) && format <= 4 &&
         std::equal(allBits.begin() + 1, allBits.end(), allBits.begin());
}

void
CheckExtent(const TiffPage & page, std::uintmax_t fileLength)
{
  const bool                       tiled = page.numbers.count(tiff::TileOffsets) > 0;
  const std::vector<std::uint64_t> offsets = page.Numbers(tiled ? tiff::TileOffsets : tiff::StripOffsets);
  const std::vector<std::uint64_t> lengths = page.Numbers(tiled ? tiff::TileBytes : tiff::StripBytes);
  for (std::size_t i = 0; i < std::min(offsets.size(), lengths.size()); ++i)
  {
    if (offsets[i] > fileLength || lengths[i] > fileLength - offsets[i])
    {
      throw InputError(CutShortMessage);
    }
  }
}
} // namespace cvg
