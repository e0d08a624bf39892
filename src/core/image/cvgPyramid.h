// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPyramid_h
#define cvgPyramid_h

#include "base/cvgExecution.h"
#include "base/cvgRaster.h"
#include "image/cvgTurn.h"

#include <map>

namespace cvg
{
/** Reads an image at any scale. It converts only the parts that are asked for, and keeps them for the next call. */
class Pyramid
{
public:
  /** Throws InputError for an image that cannot be used. */
  explicit Pyramid(const ImageView & image);

  /** From now on Image() and Sample() are those of the turned image. Converted pixels are kept. */
  void
  Face(const Turn & turn)
  {
    m_Turn = turn;
    m_Turned = turn.Of(m_Image);
  }

  const ImageView &
  Image() const
  {
    return m_Turned;
  }

  /** The image as it is stored. */
  const ImageView &
  Unturned() const
  {
    return m_Image;
  }

  /** The values at the points, as fields of the given width, averaged over about \c footprint pixels on each axis.
   * Beyond its edge the image repeats its outermost pixels. Where most pixels are not finite, the value is NaN.
   *
   * The average is a Gaussian's, and so does not depend on where the image's corner lies. Only a footprint of eight
   * pixels or more is taken from blocks, of at most a quarter of it. */
  Channels
  Sample(const IndexPolygon & turned, int width, double footprint, const Execution & execution = {});

private:
  /** The means of square blocks of pixels, for a window of blocks. Each tile is converted when it is first needed. */
  struct Level
  {
    Window   window;
    Channels values;
    Mask     converted;

    /** Whether any of those has a value that is NaN. */
    bool hasGaps = false;
  };

  const Level &
  Cover(int block, const Window & window, const Execution & execution);

  /** A level with at least this window, blurred by \c sigma blocks. */
  const Level &
  Blurred(int block, double sigma, const Window & window, const Execution & execution);

  ImageView            m_Image;
  Turn                 m_Turn;
  ImageView            m_Turned = m_Image;
  std::map<int, Level> m_Levels;

  /** The last one, with its block and sigma. */
  Level                  m_Blurred;
  std::pair<int, double> m_Blur;
};
} // namespace cvg

#endif
