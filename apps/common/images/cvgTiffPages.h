// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTiffPages_h
#define cvgTiffPages_h

#include "images/cvgImageFile.h"

namespace cvg
{
// ITK drops samples that are not colours, and reads tiles and separate planes as eight-bit colour. The Python package
// links no libtiff, so these pages are decoded here; rarer kinds are left to the toolkit.

/** One image file directory. */
struct TiffPage
{
  /** By tag. A fraction is two numbers. */
  std::map<int, std::vector<std::uint64_t>> numbers;
  std::map<int, std::string>                texts;
  bool                                      bigEndian = false;

  std::uint64_t
  Number(int tag, std::uint64_t otherwise) const
  {
    return numbers.count(tag) > 0 && !numbers.at(tag).empty() ? numbers.at(tag)[0] : otherwise;
  }
  std::vector<std::uint64_t>
  Numbers(int tag) const
  {
    return numbers.count(tag) > 0 ? numbers.at(tag) : std::vector<std::uint64_t>{};
  }
  std::string
  TextOf(int tag) const
  {
    return texts.count(tag) > 0 ? texts.at(tag) : "";
  }
};

/** The tags of TIFF 6.0 that are read, and ImageJ's two. */
namespace tiff
{
enum : int
{
  SubfileType = 254,
  Width = 256,
  Height = 257,
  Bits = 258,
  Compression = 259,
  Photometric = 262,
  FillOrder = 266,
  Description = 270,
  StripOffsets = 273,
  Orientation = 274,
  Samples = 277,
  RowsPerStrip = 278,
  StripBytes = 279,
  ResolutionX = 282,
  ResolutionY = 283,
  Planar = 284,
  ResolutionUnit = 296,
  Predictor = 317,
  TileWidth = 322,
  TileHeight = 323,
  TileOffsets = 324,
  TileBytes = 325,
  ExtraSamples = 338,
  SampleFormat = 339,
  ImageJLengths = 50838,
  ImageJData = 50839
};
} // namespace tiff

/** Up to \c most pages of a TIFF or BigTIFF; none for other data. Throws InputError if they are damaged. */
std::vector<TiffPage>
ReadTiffPages(std::istream & stream, std::size_t most = MaximumSide);

/** Whether DecodePage() knows its compression and its numbers. */
bool
CanDecode(const TiffPage & page);

/** A page's samples as they are stored, whatever they mean. */
ImageFile
DecodePage(std::istream & stream, const TiffPage & page, const Inflate & inflate);
} // namespace cvg

#endif
