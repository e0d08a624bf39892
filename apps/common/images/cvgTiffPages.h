// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTiffPages_h
#define cvgTiffPages_h

#include "images/cvgImageFile.h"

namespace cvg
{
// The directories are read here, since the rules on what they mean are shared with Python, which links no libtiff.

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

/** The tags of TIFF 6.0 that are read, GDAL's one and ImageJ's two. */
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
  Make = 271,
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
  TileOffsets = 324,
  TileBytes = 325,
  ExtraSamples = 338,
  SampleFormat = 339,
  NoData = 42113,
  ImageJLengths = 50838,
  ImageJData = 50839
};
} // namespace tiff

/** Up to \c most pages of a TIFF or BigTIFF; none for other data. Throws InputError if they are damaged. */
std::vector<TiffPage>
ReadTiffPages(std::istream & stream, std::size_t most = MaximumSide);

/** Whether all of its samples are of one type that an image can have. */
bool
HasPlainSamples(const TiffPage & page);

/** Throws InputError if its pixels lie past the end of the file. */
void
CheckExtent(const TiffPage & page, std::uintmax_t fileLength);
} // namespace cvg

#endif
