// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOutline_h
#define cvgOutline_h

#include "contour/cvgUncertainty.h"
#include "cost/cvgConfidence.h"
#include "geometry/cvgMeasurements.h"
#include "proposal/cvgAlternatives.h"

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

  /** If nothing gave the object's size, every way to read the marks, best first. */
  std::vector<Alternative> alternatives{};

  /** Whether the user should look at it before using it. One of the warnings says why. */
  bool doubtful = false;

  /** Its places are the vertices. */
  Uncertainty uncertainty{};

  /** The warnings from this one on are about the contour itself, and not about the marks or the image. */
  std::size_t firstDoubt = 0;

  /** Whether the image supports the side that starts at a vertex. Elsewhere the shape prior bridged a gap. */
  bool
  IsSupported(std::size_t side) const
  {
    return IsClear((confidence[side] + confidence[(side + 1) % confidence.size()]) / 2);
  }

  /** What \c support should be for the contour and its confidence. */
  double
  SupportedShare(const Spacing & spacing) const
  {
    double supported = 0;
    double total = 0;
    for (std::size_t i = 0; i < contour.size(); ++i)
    {
      const double length = Norm(spacing.ToPlane(contour[(i + 1) % contour.size()] - contour[i]));
      supported += IsSupported(i) ? length : 0;
      total += length;
    }
    return supported / total;
  }
};
} // namespace cvg

#endif
