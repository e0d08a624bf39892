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

/** The public elements before a file's pixels, by their tags, such as 0x00280030. */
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

  /** An empty set if the sequence has no such item. */
  const DataSet &
  Item(std::uint32_t tag, std::size_t index = 0) const;
  std::size_t
  Count(std::uint32_t tag) const;

  /** A functional group of an enhanced file's frame: its own, or else the shared one. */
  const DataSet &
  Group(std::uint32_t tag, std::size_t frame) const;
};

/** Reads what it can, with or without a preamble. Long values are left empty. */
DataSet
ReadDataSet(std::istream & stream, const Inflate & inflate);
} // namespace cvg

#endif
