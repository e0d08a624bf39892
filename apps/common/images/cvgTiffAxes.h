// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTiffAxes_h
#define cvgTiffAxes_h

#include "images/cvgTiffPages.h"

namespace cvg
{
/** What a TIFF's pages are, as its description says. */
struct TiffAxes
{
  int slices = 1;
  int frames = 1;
  int channels = 1;

  /** The page of each frame, slice and channel, in that order. */
  std::vector<std::size_t> pages;

  /** Of x, y and z, in \c unit; 0 where it is not given. */
  std::array<double, 3> spacing{};
  std::array<double, 3> origin{};
  std::string           unit;

  ValueMap    values;
  std::string valueUnits;

  std::vector<std::string> channelNames;
  Warnings                 warnings;
  bool                     isImageJ = false;
  bool                     isOme = false;
};

/** From the description of ImageJ, of OME, of a slide scanner or of tifffile. Without one the pages are slices. \c
 * series chooses among an OME file's images. Throws InputError if the description does not fit the pages, or does not
 * say what an axis is. */
TiffAxes
AxesOf(const std::vector<TiffPage> & pages, const std::string & series);
} // namespace cvg

#endif
