// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReadingWeights_h
#define cvgReadingWeights_h

#include "segmentation/cvgRingTraits.h"

namespace cvg
{
constexpr Traits ReadingWeights{
  2.13, // Closure
  1.36, // BroadClosure
  1.14, // Sharpness
  -10.1, // Clutter
  6.75, // Contrast
  1.11, // CoreContrast
  3.83, // Layering
  -1.62, // Unevenness
  -20.9, // Roughness
  2.32, // Elongation
  -4.5, // OffCentre
  -9.63, // Speck
  0.684, // Size
  -11.4, // FieldOfView
  -4.1, // Border
  6.01, // StrokeColours
  7.91, // StrokeMargin
  -8.78, // StrokeGap
  -9.39, // StrokeReach
  -4.37, // Narrowness
  -14, // Overreach
};

/** A first reading with less trust is doubtful. */
constexpr double LeastTrust = 0.7;
} // namespace cvg

#endif
