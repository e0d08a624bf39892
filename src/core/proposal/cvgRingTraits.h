// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRingTraits_h
#define cvgRingTraits_h

#include "proposal/cvgRings.h"

#include <array>

namespace cvg
{
/** What tells an object's outline from other rings. TraitWeights says what each one means and how much it counts. */
struct Trait
{
  enum Name : std::uint8_t
  {
    Closure,
    BroadClosure,
    Sharpness,
    Clutter,
    Contrast,
    CoreContrast,
    Layering,
    Unevenness,
    Roughness,
    Elongation,
    OffCentre,
    Speck,
    Size,
    FieldOfView,
    Border,
    StrokeColours,
    StrokeMargin,
    StrokeGap,
    StrokeReach,
    Narrowness,
    Overreach,
    Count
  };
};

using Traits = std::array<double, Trait::Count>;

/** A ring's convex hull, and its traits. */
struct Candidate
{
  PlanePolygon outline;

  /** For each ray, the area of its sector, up to a common factor. */
  std::vector<float> areas;

  Traits traits{};
};

/** Every ring round the inside points that might be the object's outline. */
std::vector<Candidate>
FindCandidates(Pyramid & pyramid, const Marks<PlaneSpace> & marks);
} // namespace cvg

#endif
