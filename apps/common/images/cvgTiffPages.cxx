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

std::string
UnpackBits(std::string_view packed, std::size_t most)
{
  std::string out;
  for (std::size_t i = 0; i + 1 < packed.size() && out.size() < most;)
  {
    const int count = static_cast<unsigned char>(packed[i++]);
    if (count < 128)
    {
      out += packed.substr(i, count + 1);
      i += count + 1;
    }
    else if (count > 128)
    {
      out.append(257 - count, packed[i++]);
    }
  }
  return out;
}

/** Each entry of the table is a stretch of the output so far: an earlier code's, and one byte more. */
std::string
UnpackLzw(std::string_view packed, std::size_t most)
{
  constexpr std::size_t                            clear = 256;
  constexpr std::size_t                            firstFree = 258;
  std::string                                      out;
  std::vector<std::pair<std::size_t, std::size_t>> table;
  std::uint32_t                                    bits = 0;
  unsigned int                                     held = 0;
  for (std::size_t i = 0; i < packed.size() && out.size() < most; ++i)
  {
    bits = bits << 8U | static_cast<unsigned char>(packed[i]);
    const std::size_t  next = firstFree + table.size();
    const unsigned int width = next < 512 ? 9 : next < 1024 ? 10 : next < 2048 ? 11 : 12;
    if ((held += 8) < width)
    {
      continue;
    }
    const std::size_t code = bits >> (held -= width) & ((1U << width) - 1);
    const std::size_t start = out.size();
    if (code == clear)
    {
      table.clear();
      continue;
    }
    if (code == clear + 1 || code >= next)
    {
      break;
    }
    if (code < clear)
    {
      out += static_cast<char>(code);
    }
    for (std::size_t k = 0; code >= firstFree && k < table[code - firstFree].second; ++k)
    {
      out += out[table[code - firstFree].first + k];
    }
    table.resize(std::min<std::size_t>(table.size() + 1, 4096), { start, out.size() - start + 1 });
  }
  return out;
}

/** Puts a row into the machine's byte order, and adds up the differences that a predictor left. */
void
Restore(char * row, std::size_t count, std::size_t samples, std::size_t bytes, const TiffPage & page)
{
  const std::uint64_t predictor = page.Number(tiff::Compression, 1) == 1 ? 1 : page.Number(tiff::Predictor, 1);
  if (predictor == 3)
  {
    // The row holds every value's highest byte, then every value's next.
    std::string sums(row, count * bytes);
    for (std::size_t i = 0; i < sums.size(); ++i)
    {
      sums[i] = static_cast<char>(sums[i] + (i >= samples ? sums[i - samples] : 0));
      row[i % count * bytes + bytes - 1 - i / count] = sums[i];
    }
    return;
  }
  SwapBytes(row, page.bigEndian ? count * bytes : 0, bytes);
  for (std::size_t i = samples; i < count && predictor == 2; ++i)
  {
    std::array<std::uint64_t, 2> values{};
    std::memcpy(&values[0], row + (i - samples) * bytes, bytes);
    std::memcpy(&values[1], row + i * bytes, bytes);
    values[1] += values[0];
    std::memcpy(row + i * bytes, &values[1], bytes);
  }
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
      const bool          wanted =
        tag <= tiff::SampleFormat ? tag != 320 : tag == tiff::ImageJLengths || tag == tiff::ImageJData;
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
CanDecode(const TiffPage & page)
{
  const std::uint64_t              bits = page.Number(tiff::Bits, 1);
  const std::uint64_t              format = page.Number(tiff::SampleFormat, 1);
  const std::vector<std::uint64_t> allBits = page.Numbers(tiff::Bits);
  return std::set<std::uint64_t>{ 1, 5, 8, 32773, 32946 }.count(page.Number(tiff::Compression, 1)) > 0 &&
         (bits == 32 || bits == 64 || (format != 3 && (bits == 8 || bits == 16))) && format <= 4 &&
         page.Number(tiff::FillOrder, 1) == 1 && page.Number(tiff::Predictor, 1) <= 3 &&
         std::equal(allBits.begin() + 1, allBits.end(), allBits.begin());
}

ImageFile
DecodePage(std::istream & stream, const TiffPage & page, const Inflate & inflate)
{
  const auto side = [&](int tag, std::uint64_t otherwise) {
    return static_cast<int>(std::clamp<std::uint64_t>(page.Number(tag, otherwise), 1, MaximumSide + 1));
  };
  ImageFile image;
  const int width = image.geometry.size[0] = side(tiff::Width, 0);
  const int height = image.geometry.size[1] = side(tiff::Height, 0);
  image.components = side(tiff::Samples, 1);
  image.type = { side(tiff::Bits, 8) / 8,
                 page.Number(tiff::SampleFormat, 1) == 3,
                 page.Number(tiff::SampleFormat, 1) / 2 == 1 };
  image.Allocate();

  const bool tiled = page.numbers.count(tiff::TileWidth) > 0;
  const int  chunkWidth = tiled ? side(tiff::TileWidth, 0) : width;
  const int  chunkHeight = tiled ? side(tiff::TileHeight, 0) : std::min(height, side(tiff::RowsPerStrip, height));
  const std::size_t                across = (width + chunkWidth - 1) / chunkWidth;
  const std::size_t                inPlane = across * ((height + chunkHeight - 1) / chunkHeight);
  const std::size_t                samples = page.Number(tiff::Planar, 1) == 2 ? 1 : image.components;
  const std::size_t                pixelBytes = samples * image.type.bytes;
  const std::vector<std::uint64_t> offsets = page.Numbers(tiled ? tiff::TileOffsets : tiff::StripOffsets);
  const std::vector<std::uint64_t> lengths = page.Numbers(tiled ? tiff::TileBytes : tiff::StripBytes);
  const std::uint64_t              compression = page.Number(tiff::Compression, 1);
  Cursor                           cursor(stream);
  for (std::size_t chunk = 0; chunk < inPlane * (image.components / samples); ++chunk)
  {
    const auto        left = static_cast<int>(chunk % across * chunkWidth);
    const auto        top = static_cast<int>(chunk % inPlane / across * chunkHeight);
    const int         rows = std::min(chunkHeight, height - top);
    const std::size_t needed = pixelBytes * chunkWidth * rows;
    if (chunk >= offsets.size() || (compression != 1 && chunk >= lengths.size()))
    {
      throw InputError(CutShortMessage);
    }
    if (chunk < lengths.size() && lengths[chunk] == 0 && offsets[chunk] == 0)
    {
      continue; // a sparse file leaves out chunks of zeros
    }
    std::string data = TakeAt(cursor, offsets[chunk], compression == 1 ? needed : lengths[chunk]);
    if (compression != 1)
    {
      data = compression == 5       ? UnpackLzw(data, needed)
             : compression == 32773 ? UnpackBits(data, needed)
                                    : inflate(data, needed, false);
    }
    if (data.size() < needed)
    {
      throw InputError(CutShortMessage);
    }
    const std::size_t run =
      samples == static_cast<std::size_t>(image.components) ? std::min(chunkWidth, width - left) : 1;
    for (int y = 0; y < rows; ++y)
    {
      char * row = &data[y * pixelBytes * chunkWidth];
      Restore(row, samples * chunkWidth, samples, image.type.bytes, page);
      char * out = static_cast<char *>(image.pixels.get()) +
                   (static_cast<std::size_t>(top + y) * width + left) * image.PixelBytes() +
                   chunk / inPlane * pixelBytes;
      for (std::size_t x = 0; x < static_cast<std::size_t>(std::min(chunkWidth, width - left)); x += run)
      {
        std::memcpy(out + x * image.PixelBytes(), row + x * pixelBytes, run * pixelBytes);
      }
    }
  }
  return image;
}
} // namespace cvg
