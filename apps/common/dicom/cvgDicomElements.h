// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomElements_h
#define cvgDicomElements_h

#include "dicom/cvgFraming.h"
#include "text/cvgBytes.h"

#include <map>
#include <optional>
#include <vector>

namespace cvg
{
// What ITK's readers do not tell of a DICOM file. GDCM cannot serve here: it aborts the process on some
// files that were cut short, which is what the framing must find out first, and the Python package, which shares these
// rules, must build with a compiler alone, while SimpleITK's GDCM shows no nested element.

Framing
DicomFraming(std::istream & stream);

/** A file's public elements and its short private ones, by their tags, such as 0x00280030. */
struct DataSet
{
  struct Element
  {
    std::string          bytes;
    std::vector<DataSet> items;

    /** Where its value starts in the file. */
    std::int64_t offset = 0;
  };

  std::map<std::uint32_t, Element> elements;
  bool                             bigEndian = false;
  bool                             hasPixels = false;
  bool                             isEncapsulated = false;

  /** Where the value of Pixel Data lies, kept or not, unless it is encapsulated. */
  std::int64_t pixelOffset = 0;
  std::int64_t pixelLength = 0;

  /** Without padding; empty if there is no such element. */
  std::string
  TextOf(std::uint32_t tag) const;

  /** A number that is stored as text, a binary whole number, and a binary double. */
  std::optional<double>
  DecimalOf(std::uint32_t tag) const;
  std::optional<std::uint32_t>
  WholeOf(std::uint32_t tag) const;
  std::optional<double>
  DoubleOf(std::uint32_t tag) const;

  /** Several numbers as text; none if any is bad. */
  std::vector<double>
  DecimalsOf(std::uint32_t tag) const;

  /** Several binary numbers: whole ones of two bytes, or real ones of four or eight. */
  std::vector<double>
  BinariesOf(std::uint32_t tag, int bytes) const;

  /** Where a private element lies, given its usual tag and its creator in lower case. */
  std::uint32_t
  Private(std::uint32_t tag, std::string_view creator) const;

  const std::vector<DataSet> &
  Items(std::uint32_t tag) const;

  /** An empty set if the sequence has no such item. */
  const DataSet &
  Item(std::uint32_t tag, std::size_t index = 0) const;
  std::size_t
  Count(std::uint32_t tag) const;

  /** What holds a sequence for a frame: its own functional groups, the shared ones, or else the file. */
  const DataSet &
  Holder(std::uint32_t tag, std::size_t frame) const;
  const DataSet &
  Group(std::uint32_t tag, std::size_t frame) const
  {
    return Holder(tag, frame).Item(tag);
  }
};

/** Reads what it can, with or without a preamble. Pixels are kept on request, unless they are encapsulated. */
DataSet
ReadDataSet(std::istream & stream, const Inflate & inflate, bool withPixels = false);
} // namespace cvg

#endif
