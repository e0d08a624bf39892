// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomElements.h"

#include "dicom/cvgDicomTags.h"
#include "text/cvgCursor.h"
#include "text/cvgText.h"

#include <cmath>
#include <sstream>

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

/** Walks the elements, entering those of undefined length, until the pixel data has ended. A value is skipped
 * unless \c takes, given its tag, length and byte order, has read it or wants it entered. */
Framing
Walk(Cursor & cursor, std::int64_t start, const std::function<bool(std::uint32_t, std::uint32_t, bool)> & takes)
{
  constexpr std::uint32_t undefined = 0xFFFFFFFF;
  constexpr int           deepest = 256;
  std::string             syntax;
  int                     depth = 0;
  bool                    sawPixels = false;
  bool                    promisesPixels = false;
  for (cursor.Seek(start); cursor.Left() >= 8 && depth <= deepest && !(sawPixels && depth == 0);)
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
  return Walk(cursor, 132, [](std::uint32_t /*tag*/, std::uint32_t /*length*/, bool /*bigEndian*/) { return false; });
}

DataSet
ReadDataSet(std::istream & stream, const Inflate & inflate)
{
  constexpr std::uint32_t longestValue = 4096;
  constexpr std::size_t   deepest = 32;
  constexpr int           mostElements = 4000000;

  /** An item, a sequence, or else pixel fragments. It ends at a place, or at a delimiter if that is negative. */
  struct Open
  {
    DataSet *          set;
    DataSet::Element * sequence;
    std::int64_t       end;
  };
  DataSet            top;
  std::vector<Open>  open{ { &top, nullptr, -1 } };
  int                count = 0;
  const std::int64_t start = HasDicomPreamble(stream) ? 132 : 0;
  Cursor             cursor(stream);
  const Framing      framing = Walk(cursor, start, [&](std::uint32_t tag, std::uint32_t length, bool bigEndian) {
    while (open.back().end >= 0 && cursor.Position() > open.back().end)
    {
      open.pop_back();
    }
    if (++count > mostElements)
    {
      throw InputError(Text("it has more than the limit of ", mostElements, " elements; export it again"));
    }
    const Open          within = open.back();
    const std::int64_t  end = length == 0xFFFFFFFF ? -1 : cursor.Position() + length;
    const std::uint32_t group = tag >> 16U;
    if (tag == 0xFFFEE00D || tag == 0xFFFEE0DD)
    {
      if (open.size() > 1 && within.end < 0)
      {
        open.pop_back();
      }
      return false;
    }
    if (tag == 0xFFFEE000 && within.sequence != nullptr)
    {
      open.push_back({ &within.sequence->items.emplace_back(), nullptr, end });
      return true;
    }
    top.hasPixels = top.hasPixels || (group == 0x7FE0 && open.size() == 1);

    // Private elements, an icon and pixels are passed over.
    if (within.set == nullptr || group % 2 == 1 || group == 0x0088 || group >= 0x7FE0 || open.size() > deepest)
    {
      if (end < 0)
      {
        open.push_back({ nullptr, nullptr, -1 });
      }
      return false;
    }
    within.set->bigEndian = bigEndian;
    DataSet::Element & element = within.set->elements[tag];
    element.offset = cursor.Position();
    const bool holdsItems = (cursor.Number(2, bigEndian) == 0xFFFE && length >= 8) || end < 0;
    cursor.Seek(element.offset);
    if (holdsItems)
    {
      open.push_back({ nullptr, &element, end });
    }
    else if (length <= longestValue)
    {
      element.bytes = cursor.Take(static_cast<int>(length));
    }
    return holdsItems || length <= longestValue;
  });
  if (framing == Framing::Whole && !top.hasPixels && start > 0)
  {
    constexpr std::int64_t longestHeader = 1 << 26;
    std::istringstream     inflated(inflate(
      cursor.Take(static_cast<int>(std::clamp<std::int64_t>(cursor.Left(), 0, longestHeader))), longestHeader, true));
    return HasDicomPreamble(inflated) ? top : ReadDataSet(inflated, inflate);
  }
  return top;
}

std::string
DataSet::TextOf(std::uint32_t tag) const
{
  const auto found = elements.find(tag);
  return found == elements.end() ? "" : Trim(found->second.bytes.c_str());
}

std::optional<double>
DataSet::DecimalOf(std::uint32_t tag) const
{
  return ParseNumber(Split(TextOf(tag), "\\")[0]);
}

std::optional<std::uint32_t>
DataSet::WholeOf(std::uint32_t tag) const
{
  const std::size_t size = elements.count(tag) > 0 ? elements.at(tag).bytes.size() : 0;
  return size == 2 || size == 4 ? std::optional(static_cast<std::uint32_t>(
                                    Bytes{ elements.at(tag).bytes, bigEndian }.Whole(0, static_cast<int>(size))))
                                : std::nullopt;
}

std::optional<double>
DataSet::DoubleOf(std::uint32_t tag) const
{
  const double value = elements.count(tag) > 0 && elements.at(tag).bytes.size() == 8
                         ? Bytes{ elements.at(tag).bytes, bigEndian }.Real(0, 8)
                         : NAN;
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::size_t
DataSet::Count(std::uint32_t tag) const
{
  return elements.count(tag) > 0 ? elements.at(tag).items.size() : 0;
}

const DataSet &
DataSet::Item(std::uint32_t tag, std::size_t index) const
{
  static const DataSet none;
  return index < Count(tag) ? elements.at(tag).items[index] : none;
}

const DataSet &
DataSet::Group(std::uint32_t tag, std::size_t frame) const
{
  const DataSet & own = Item(tag::PerFrameGroups, frame);
  return (own.Count(tag) > 0 ? own : Item(tag::SharedGroups)).Item(tag);
}
} // namespace cvg
