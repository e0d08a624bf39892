// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTurn_h
#define cvgTurn_h

#include "image/cvgImageView.h"

namespace cvg
{
/** One of the eight ways to flip an image and to swap its axes.
 *
 * Grids, rays and loops all start somewhere and run one way round. A search therefore works on its image as Facing()
 * turns it, which is the same however the pixels are stored. */
struct Turn
{
  /** The last index of each axis that is reversed, else -1. The swap comes after that. */
  int  lastX = -1;
  int  lastY = -1;
  bool swap = false;

  /** The turn that leads a vector in an image's plane between the x axis and the diagonal. */
  static Turn
  Facing(PlanePoint vector, const ImageView & image)
  {
    return { vector.x < 0 ? image.width - 1 : -1,
             vector.y < 0 ? image.height - 1 : -1,
             std::abs(vector.y) > std::abs(vector.x) };
  }

  /** Whether it changes the sense in which a polygon runs. */
  bool
  Mirrors() const
  {
    return ((lastX >= 0) != (lastY >= 0)) != swap;
  }

  IndexPoint
  Forward(IndexPoint p) const
  {
    return Swapped(Flipped(p));
  }
  IndexPoint
  Back(IndexPoint p) const
  {
    return Flipped(Swapped(p));
  }

  /** The index in the stored image, whose spacing is given, of a point in the turned image's plane. */
  IndexPoint
  ToIndex(PlanePoint p, const Spacing & spacing) const
  {
    return Back((swap ? Spacing{ spacing.y, spacing.x } : spacing).ToIndex(p));
  }

  ImageView
  Of(ImageView image) const
  {
    image.data += std::max(0, lastX) * image.strideX + std::max(0, lastY) * image.strideY;
    image.strideX *= lastX >= 0 ? -1 : 1;
    image.strideY *= lastY >= 0 ? -1 : 1;
    if (swap)
    {
      std::swap(image.width, image.height);
      std::swap(image.strideX, image.strideY);
      std::swap(image.spacing.x, image.spacing.y);
    }
    return image;
  }

private:
  IndexPoint
  Flipped(IndexPoint p) const
  {
    return { lastX >= 0 ? lastX - p.x : p.x, lastY >= 0 ? lastY - p.y : p.y };
  }
  IndexPoint
  Swapped(IndexPoint p) const
  {
    return swap ? IndexPoint{ p.y, p.x } : p;
  }
};
} // namespace cvg

#endif
