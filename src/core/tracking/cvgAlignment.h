// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAlignment_h
#define cvgAlignment_h

#include "image/cvgImageView.h"

namespace cvg
{
struct Alignment
{
  PlanePolygon outline;

  /** The correlation of the two images round the two outlines, from -1 to 1. */
  double similarity = 0;
};

/** Shifts and scales a convex outline in one image to where the next image looks most like its surroundings. */
Alignment
Align(const ImageView & from, const PlanePolygon & outline, const ImageView & to);
} // namespace cvg

#endif
