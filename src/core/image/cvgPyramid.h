// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPyramid_h
#define cvgPyramid_h

#include "base/cvgRaster.h"
#include "image/cvgImageView.h"

#include <map>

namespace cvg
{
/** Reads an image at any scale. It converts only the parts that are asked for, and keeps them for the next call. */
class Pyramid
{
public:
  /** Throws InputError for an image that cannot be used. */
  explicit Pyramid(const ImageView & image);

  const ImageView &
  Image() const
  {
    return m_Image;
  }

  /** The values at the points, as fields of the given width, averaged over about \c footprint pixels on each axis.
   * Beyond its edge the image repeats its outermost pixels. Where no pixel is finite, the value is NaN. */
  Channels
  Sample(const IndexPolygon & points, int width, double footprint);

private:
  /** The means of square blocks of pixels, for a window of blocks. Each tile is converted when it is first needed. */
  struct Level
  {
    Window   window;
    Channels values;
    Mask     converted;
  };

  const Level &
  Cover(int block, const Window & window);

  ImageView            m_Image;
  std::map<int, Level> m_Levels;
};
} // namespace cvg

#endif
