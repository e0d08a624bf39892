// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgFraming.h"

#include "base/cvgError.h"
#include "dicom/cvgDicomElements.h"
#include "text/cvgCursor.h"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <string>

namespace cvg
{
namespace
{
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
} // namespace

bool
HasDicomPreamble(std::istream & stream)
{
  return Cursor(stream).Take(132).substr(128) == "DICM";
}

Framing
CheckFraming(std::istream & stream)
{
  if (HasDicomPreamble(stream))
  {
    return DicomFraming(stream);
  }
  Cursor            cursor(stream);
  const std::string start = cursor.Take(4);
  const bool        cutShort = (start.compare(0, 2, "BM") == 0 && !BmpIsWhole(cursor)) ||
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
    throw InputError(CutShortMessage);
  }
  if (framing == Framing::NoPixels)
  {
    throw InputError(
      "it is a DICOM file without pixels, or cut short before them; give an image, or the folder of a series");
  }
}
} // namespace cvg
