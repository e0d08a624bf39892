// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOutline_h
#define cvgOutline_h

#include "geometry/cvgMeasurements.h"
#include "segmentation/cvgAnnotations.h"

#include <cstdint>

namespace cvg
{
enum class StopReason : std::uint8_t
{
  Stable,
  IterationLimit,
  NoFurtherLoop ///< an iteration found no loop near the previous contour, which was kept
};

inline const char *
NameOf(StopReason reason)
{
  return reason == StopReason::Stable           ? "stable"
         : reason == StopReason::IterationLimit ? "iteration limit"
                                                : "no further loop";
}

/** The result of segmenting one object in one plane. */
struct Outline
{
  /** Counter-clockwise; exactly convex under a convex model. */
  IndexPolygon contour;

  /** For each vertex, from 0 (the shape prior bridged a gap) to 1 (the image shows a clear boundary). */
  std::vector<double> confidence;

  /** The share of the perimeter that IsSupported(). */
  double support = 0;

  Measurements measurements;
  int          iterations = 0;
  StopReason   stopReason = StopReason::IterationLimit;
  Warnings     warnings;

  /** Whether the image supports the side that starts at a vertex. Elsewhere the shape prior bridged a gap. */
  bool
  IsSupported(std::size_t side) const
  {
    return (confidence[side] + confidence[(side + 1) % confidence.size()]) / 2 >= 0.5;
  }
};
} // namespace cvg

#endif
