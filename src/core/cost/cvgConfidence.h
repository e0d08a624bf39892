// SPDX-License-Identifier: Apache-2.0
#ifndef cvgConfidence_h
#define cvgConfidence_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** Whether a confidence counts as an edge that the image shows. Support is the share of an outline where it does. */
inline bool
IsClear(double confidence)
{
  return confidence >= 0.5;
}

/** For each point of a contour, from 0 to 1, how far the contrast across the contour stands out from the contrast
 * along parallel curves nearby. The channels must be standardised.
 *
 * \c pixels: how many of the image's pixels the contour holds. Round a few, noise alone can make contrast. */
std::vector<double>
EdgeConfidence(const Channels & channels, const GridPolygon & contour, const GridPolygon & points, double pixels);
} // namespace cvg

#endif
