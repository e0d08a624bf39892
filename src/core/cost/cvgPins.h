// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPins_h
#define cvgPins_h

#include "cost/cvgFan.h"

namespace cvg
{
/** Where a point should lie in relation to a boundary. */
enum class Side : std::uint8_t
{
  On,
  Inside,
  Outside
};

/** For each ray of a Fan, the distance to a boundary as a multiple of the distance to a known one. */
using Scales = std::vector<double>;

/** A mark by its place among the rays, whose amounts sum to 1 on the known boundary. */
struct Pin
{
  RayBlend at;
  Side     side = Side::On;

  /** Its own scale. */
  double
  Place() const
  {
    return at.amounts[0] + at.amounts[1] + at.amounts[2];
  }

  /** How far a boundary must be scaled to reach it. */
  double
  Gauge(const Scales & scales) const
  {
    return at.amounts[0] / scales[at.rays[0]] + at.amounts[1] / scales[at.rays[1]] + at.amounts[2] / scales[at.rays[2]];
  }

  /** By how much of its distance a boundary misses it, or has it on the wrong side. */
  double
  Miss(const Scales & scales) const
  {
    const double excess = Gauge(scales) - 1;
    return side == Side::On ? std::abs(excess) : std::max(0.0, side == Side::Inside ? excess : -excess);
  }

  int
  NearestRay() const
  {
    return at.rays[std::max_element(at.amounts.begin(), at.amounts.end()) - at.amounts.begin()];
  }
};

/** The boundary points, and on each ray the inside and the outside point that the known boundary gets most wrong. */
std::vector<Pin>
Unmet(const Fan & fan, const std::vector<Pin> & pins);

/** Moves only the rays beside each pin, until all are obeyed. Pins that hide each other from the centre cannot be. */
void
Honour(const std::vector<Pin> & pins, Scales & scales);

/** Where the rays should start, in the space where the boundary is about the unit ball, to see round some points in
 * its dents. */
BallPoint
AwayFromDents(const std::vector<BallPoint> & points);
} // namespace cvg

#endif
