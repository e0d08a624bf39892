// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomElements.h"

#include "text/cvgCursor.h"

#include <cmath>
#include <cstring>
#include <functional>
#include <map>

namespace cvg
{
namespace
{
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

double
TakeDouble(Cursor & cursor, bool bigEndian)
{
  const std::uint64_t first = cursor.Number(4, bigEndian);
  const std::uint64_t second = cursor.Number(4, bigEndian);
  const std::uint64_t bits = bigEndian ? first << 32U | second : second << 32U | first;
  double              value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

/** Walks the elements, entering those of undefined length, until the pixel data has ended. A value is skipped
 * unless \c takes, given its tag, length and byte order, has read it or wants it entered. */
Framing
Walk(Cursor & cursor, const std::function<bool(std::uint32_t, std::uint32_t, bool)> & takes)
{
  constexpr std::uint32_t undefined = 0xFFFFFFFF;
  constexpr int           deepest = 256;
  std::string             syntax;
  int                     depth = 0;
  bool                    sawPixels = false;
  bool                    promisesPixels = false;
  for (cursor.Seek(132); cursor.Left() >= 8 && depth <= deepest && !(sawPixels && depth == 0);)
  {
    const bool meta = cursor.Number(2, false) == 2;
    cursor.Skip(-2);
    if (!meta && syntax == "1.2.840.10008.1.2.1.99")
    {
      return Framing::Whole; // deflated
    }
    const bool          bigEndian = !meta && syntax == "1.2.840.10008.1.2.2";
    const std::uint32_t group = cursor.Number(2, bigEndian);
    const std::uint32_t tag = group << 16U | cursor.Number(2, bigEndian);
    const std::uint32_t length =
      DicomLength(cursor, meta || (group != 0xFFFE && syntax != "1.2.840.10008.1.2"), bigEndian);
    sawPixels =
      sawPixels || (group == 0x7FE0 && tag != 0x7FE00000 && tag != 0x7FE00001 && tag != 0x7FE00002 && depth == 0);
    // Rows promise pixels, unless they are those of a spectrum.
    promisesPixels = depth == 0 ? tag == 0x00280010 || (promisesPixels && group != 0x5600) : promisesPixels;
    depth += length == undefined ? 1 : tag == 0xFFFEE00D || tag == 0xFFFEE0DD ? -1 : 0;
    if (tag == 0x00020010 && length <= 64)
    {
      syntax = cursor.Take(static_cast<int>(length));
      syntax.erase(syntax.find_last_not_of(std::string(" \0", 2)) + 1);
    }
    else if (!takes(tag, length, bigEndian) && length != undefined)
    {
      cursor.Skip(length);
    }
  }
  const bool ended = depth == 0 && (sawPixels ? cursor.Left() >= 0 : cursor.Left() == 0 && !promisesPixels);
  return !ended ? Framing::CutShort : sawPixels ? Framing::Whole : Framing::NoPixels;
}
} // namespace

Framing
DicomFraming(std::istream & stream)
{
  Cursor cursor(stream);
  return Walk(cursor, [](std::uint32_t /*tag*/, std::uint32_t /*length*/, bool /*bigEndian*/) { return false; });
}

FrameGroups
ReadFrameGroups(std::istream & stream)
{
  // A value counts only in its own sequence, since private ones may repeat it.
  FrameGroups                                                                         groups;
  const std::map<std::uint32_t, std::pair<std::uint32_t, std::vector<std::string> *>> sequences{
    { 0x00209113, { 0x00200032, &groups.positions } },
    { 0x00209116, { 0x00200037, &groups.orientations } },
    { 0x00289110, { 0x00280030, &groups.pixelSpacings } }
  };
  Cursor cursor(stream);
  bool   inGroups = false;
  auto   open = sequences.end();
  Walk(cursor, [&](std::uint32_t tag, std::uint32_t length, bool /*bigEndian*/) {
    const bool startsGroups = tag == 0x52009229 || tag == 0x52009230;
    inGroups = startsGroups || (inGroups && tag >> 16U != 0x7FE0);
    if (inGroups && sequences.count(tag) > 0)
    {
      open = sequences.find(tag);
      return true;
    }
    if (open != sequences.end() && tag == open->second.first && length <= 256)
    {
      const std::string value = cursor.Take(static_cast<int>(length));
      open->second.second->push_back(value.substr(0, value.find('\0')));
      open = sequences.end();
      return true;
    }
    return startsGroups || (inGroups && tag == 0xFFFEE000);
  });
  return groups;
}

std::vector<std::array<double, 2>>
ReadUltrasoundScales(std::istream & stream)
{
  constexpr std::uint32_t regions = 0x00186011;
  constexpr std::uint32_t spatialFormat = 0x00186012;
  constexpr std::uint32_t unitsX = 0x00186024;
  constexpr std::uint32_t unitsY = 0x00186026;
  constexpr std::uint32_t deltaX = 0x0018602C;
  constexpr std::uint32_t deltaY = 0x0018602E;
  constexpr std::uint32_t plane = 1;
  constexpr std::uint32_t centimetres = 3;

  std::vector<std::array<double, 2>> scales;
  Cursor                             cursor(stream);
  bool                               inRegions = false;
  bool                               measurable = false;
  double                             width = 0;
  Walk(cursor, [&](std::uint32_t tag, std::uint32_t length, bool bigEndian) {
    // Private elements, of an odd group, may follow a region's own.
    const std::uint32_t group = tag >> 16U;
    inRegions = tag == regions || (inRegions && (group == 0x0018 || group == 0xFFFE || group % 2 == 1));
    if (inRegions && length == 2 && (tag == spatialFormat || tag == unitsX || tag == unitsY))
    {
      const std::uint32_t code = cursor.Number(2, bigEndian);
      measurable = tag == spatialFormat ? code == plane : measurable && code == centimetres;
      return true;
    }
    if (inRegions && measurable && length == 8 && (tag == deltaX || tag == deltaY))
    {
      const double size = 10 * std::abs(TakeDouble(cursor, bigEndian));
      if (tag == deltaY && std::isnormal(width) && std::isnormal(size))
      {
        scales.push_back({ width, size });
      }
      width = tag == deltaX ? size : 0;
      return true;
    }
    return tag == regions || (inRegions && tag == 0xFFFEE000);
  });
  return scales;
}
} // namespace cvg
