// SPDX-License-Identifier: Apache-2.0
#include "formats/cvgFraming.h"

#include "base/cvgError.h"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <string>

namespace cvg
{
namespace
{
class Cursor
{
public:
  explicit Cursor(std::istream & stream)
    : m_Stream(stream)
  {
    stream.clear();
    m_Size = stream.seekg(0, std::ios::end).tellg();
    Seek(0);
  }

  std::int64_t
  Left() const
  {
    return m_Size - m_Position;
  }

  void
  Seek(std::int64_t position)
  {
    m_Position = position;
    m_Stream.clear();
    m_Stream.seekg(std::min(position, m_Size));
  }

  void
  Skip(std::int64_t count)
  {
    Seek(m_Position + count);
  }

  /** Past the end there are zeros, and Left() turns negative. */
  std::string
  Take(int count)
  {
    std::string bytes(count, '\0');
    m_Stream.read(bytes.data(), count);
    m_Position += count;
    return bytes;
  }

  std::uint32_t
  Number(int count, bool bigEndian)
  {
    const std::string bytes = Take(count);
    std::uint32_t     value = 0;
    for (int i = 0; i < count; ++i)
    {
      value = value << 8U | static_cast<unsigned char>(bytes[bigEndian ? i : count - 1 - i]);
    }
    return value;
  }

private:
  std::istream & m_Stream;
  std::int64_t   m_Size = 0;
  std::int64_t   m_Position = 0;
};

bool
PngIsWhole(Cursor & cursor)
{
  for (cursor.Seek(8); cursor.Left() >= 12;)
  {
    const std::uint32_t length = cursor.Number(4, true);
    if (cursor.Take(4) == "IEND")
    {
      return true;
    }
    cursor.Skip(std::int64_t{ length } + 4);
  }
  return false;
}

/** The segments before the scan are skipped whole, since one may hold a thumbnail with an end marker of its own. */
bool
JpegIsWhole(Cursor & cursor)
{
  cursor.Seek(2);
  while (cursor.Left() >= 4 && cursor.Number(2, true) != 0xFFDA)
  {
    cursor.Skip(std::max<std::int64_t>(2, cursor.Number(2, true)) - 2);
  }
  for (std::string tail; cursor.Left() > 0; tail = tail.substr(tail.size() - 1))
  {
    tail += cursor.Take(65536);
    if (tail.find("\xFF\xD9") != std::string::npos)
    {
      return true;
    }
  }
  return false;
}

/** Two letters are a weak signature, so the reserved zeros after the length must be there too. */
bool
BmpIsWhole(Cursor & cursor)
{
  cursor.Seek(2);
  const std::uint32_t length = cursor.Number(4, false);
  const bool          isBmp = cursor.Number(4, false) == 0;
  cursor.Seek(length);
  return !isBmp || cursor.Left() >= 0;
}

/** The length of an element's value, given a cursor just after its tag. */
std::uint32_t
DicomLength(Cursor & cursor, bool explicitType, bool bigEndian)
{
  const std::string type = explicitType ? cursor.Take(2) : "";
  const auto        isLetter = [](char c) { return c >= 'A' && c <= 'Z'; };
  if (explicitType && isLetter(type[0]) && isLetter(type[1]))
  {
    if (std::string("OB OD OF OL OV OW SQ SV UC UN UR UT UV").find(type) == std::string::npos)
    {
      return cursor.Number(2, bigEndian);
    }
    cursor.Skip(2);
  }
  else
  {
    cursor.Skip(explicitType ? -2 : 0);
  }
  return cursor.Number(4, bigEndian);
}

/** Walks the elements, entering those of undefined length, until the pixel data has ended. */
Framing
DicomFraming(Cursor & cursor)
{
  constexpr std::uint32_t undefined = 0xFFFFFFFF;
  constexpr int           deepest = 256;
  std::string             syntax;
  int                     depth = 0;
  bool                    sawPixels = false;
  for (cursor.Seek(132); cursor.Left() >= 8 && depth <= deepest && !(sawPixels && depth == 0);)
  {
    const bool meta = cursor.Number(2, false) == 2;
    cursor.Skip(-2);
    if (!meta && syntax == "1.2.840.10008.1.2.1.99")
    {
      return Framing::Whole;
    } // deflated
    const bool          bigEndian = !meta && syntax == "1.2.840.10008.1.2.2";
    const std::uint32_t group = cursor.Number(2, bigEndian);
    const std::uint32_t tag = group << 16U | cursor.Number(2, bigEndian);
    const std::uint32_t length =
      DicomLength(cursor, meta || (group != 0xFFFE && syntax != "1.2.840.10008.1.2"), bigEndian);
    sawPixels =
      sawPixels || (group == 0x7FE0 && tag != 0x7FE00000 && tag != 0x7FE00001 && tag != 0x7FE00002 && depth == 0);
    depth += length == undefined ? 1 : tag == 0xFFFEE00D || tag == 0xFFFEE0DD ? -1 : 0;
    if (tag == 0x00020010 && length <= 64)
    {
      syntax = cursor.Take(static_cast<int>(length));
      syntax.erase(syntax.find_last_not_of(std::string(" \0", 2)) + 1);
    }
    else
    {
      cursor.Skip(length == undefined ? 0 : length);
    }
  }
  const bool ended = depth == 0 && (sawPixels ? cursor.Left() >= 0 : cursor.Left() == 0);
  return !ended ? Framing::CutShort : sawPixels ? Framing::Whole : Framing::NoPixels;
}
} // namespace

Framing
CheckFraming(std::istream & stream)
{
  Cursor            cursor(stream);
  const std::string start = cursor.Take(132);
  if (start.compare(128, 4, "DICM") == 0)
  {
    return DicomFraming(cursor);
  }
  const bool cutShort = (start.compare(0, 2, "BM") == 0 && !BmpIsWhole(cursor)) ||
                        (start.compare(0, 4, "\x89PNG") == 0 && !PngIsWhole(cursor)) ||
                        (start.compare(0, 3, "\xFF\xD8\xFF") == 0 && !JpegIsWhole(cursor));
  return cutShort ? Framing::CutShort : Framing::Whole;
}

void
CheckBeforeReading(const std::filesystem::path & path)
{
  std::error_code ignored;
  std::ifstream   stream;
  if (std::filesystem::is_regular_file(path, ignored))
  {
    stream.open(path, std::ios::binary);
  }
  if (!stream.is_open())
  {
    throw InputError(std::filesystem::exists(path, ignored)
                       ? "it is not a file that you may read; check its permissions"
                       : "there is no such file; check the path");
  }
  const Framing framing = CheckFraming(stream);
  if (framing == Framing::CutShort)
  {
    throw InputError("it is cut short or damaged; copy or export it again");
  }
  if (framing == Framing::NoPixels)
  {
    throw InputError(
      "it is a DICOM file without pixels, or cut short before them; give an image, or the folder of a series");
  }
}
} // namespace cvg
