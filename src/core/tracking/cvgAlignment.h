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

/** A convex outline in an image. */
struct Sighting
{
  ImageView    image;
  PlanePolygon outline;
};

/** Shifts and scales the last outline to where the next image looks most like its surroundings. Earlier outlines must
 * be shifted and scaled copies of it, and their surroundings count as much. */
Alignment
Align(const std::vector<Sighting> & seen, const ImageView & to);
} // namespace cvg

#endif
