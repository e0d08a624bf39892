// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomElements.h"

#include "dicom/cvgDicomTags.h"
#include "geometry/cvgPoint.h"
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
    if (tag == tag::TransferSyntax && length <= 64)
    {
      syntax = cursor.Take(length);
      cursor.Skip(-std::int64_t{ length });
      syntax.erase(syntax.find_last_not_of(std::string(" \0", 2)) + 1);
    }
    if (!takes(tag, length, bigEndian) && length != undefined)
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
ReadDataSet(std::istream & stream, const Inflate & inflate, bool withPixels)
{
  constexpr std::uint32_t longestPrivate = 64;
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

    top.isEncapsulated = top.isEncapsulated || (tag == tag::PixelData && end < 0 && open.size() == 1);
    if (tag == tag::PixelData && end >= 0 && open.size() == 1)
    {
      top.pixelOffset = cursor.Position();
      top.pixelLength = length;
    }

    // Long private elements, an icon, curves, overlays and fragments are passed over.
    const bool isWanted = group % 2 == 1    ? length <= longestPrivate
                               : group >= 0x7FE0 ? withPixels && end >= 0
                                                 : group != 0x0088 && group >> 8U != 0x50 && group >> 8U != 0x60;
    if (within.set == nullptr || !isWanted || open.size() > deepest)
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
    const bool holdsItems = end < 0 || (length >= 8 && group < 0x7FE0 && cursor.Number(2, bigEndian) == 0xFFFE &&
                                        cursor.Number(2, bigEndian) == 0xE000);
    cursor.Seek(element.offset);
    if (holdsItems)
    {
      open.push_back({ nullptr, &element, end });
      return true;
    }
    element.bytes = length <= cursor.Left() ? cursor.Take(length) : "";
    return element.bytes.size() == length;
  });
  if (framing == Framing::Whole && !top.hasPixels && start > 0)
  {
    const std::int64_t most = std::int64_t{ 1 } << (withPixels ? 32 : 26);
    std::istringstream inflated(inflate(cursor.Take(std::clamp<std::int64_t>(cursor.Left(), 0, most)), most, true));
    return HasDicomPreamble(inflated) ? top : ReadDataSet(inflated, inflate, withPixels);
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

std::vector<double>
DataSet::DecimalsOf(std::uint32_t tag) const
{
  const auto numbers = Map(Split(TextOf(tag), "\\"), ParseNumber);
  return std::count(numbers.begin(), numbers.end(), std::nullopt) > 0
           ? std::vector<double>{}
           : Map(numbers, [](std::optional<double> number) { return number.value_or(0); });
}

std::vector<double>
DataSet::BinariesOf(std::uint32_t tag, int bytes) const
{
  const Bytes         all{ elements.count(tag) > 0 ? std::string_view(elements.at(tag).bytes) : "", bigEndian };
  std::vector<double> numbers;
  for (std::size_t at = 0; at + bytes <= all.data.size(); at += bytes)
  {
    numbers.push_back(bytes == 2 ? static_cast<double>(all.Whole(at, 2)) : all.Real(at, bytes));
  }
  return numbers;
}

std::uint32_t
DataSet::Private(std::uint32_t tag, std::string_view creator) const
{
  const std::uint32_t group = tag & 0xFFFF0000;
  for (auto block = elements.lower_bound(group | 0x10U); block != elements.upper_bound(group | 0xFFU); ++block)
  {
    if (Lower(TextOf(block->first)) == creator)
    {
      return group | (block->first & 0xFFU) << 8U | (tag & 0xFFU);
    }
  }
  return TextOf(group | 0x10U).empty() ? tag : 0xFFFFFFFF;
}

const std::vector<DataSet> &
DataSet::Items(std::uint32_t tag) const
{
  static const std::vector<DataSet> none;
  return elements.count(tag) > 0 ? elements.at(tag).items : none;
}

std::size_t
DataSet::Count(std::uint32_t tag) const
{
  return Items(tag).size();
}

const DataSet &
DataSet::Item(std::uint32_t tag, std::size_t index) const
{
  static const DataSet none;
  return index < Count(tag) ? elements.at(tag).items[index] : none;
}

const DataSet &
DataSet::Holder(std::uint32_t tag, std::size_t frame) const
{
  const DataSet & own = Item(tag::PerFrameGroups, frame);
  return own.Count(tag) > 0 ? own : Item(tag::SharedGroups).Count(tag) > 0 ? Item(tag::SharedGroups) : *this;
}
} // namespace cvg
