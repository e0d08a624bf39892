// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAlternatives_h
#define cvgAlternatives_h

#include "image/cvgPyramid.h"
#include "proposal/cvgMarks.h"

namespace cvg
{
/** One way to read marks that give no size, such as a nucleus, its cell or their cluster. */
struct Alternative
{
  /** Rough, and convex. */
  PlanePolygon outline;

  /** The Jaccard index with the user's object that is expected over all candidates. */
  double agreement = 0;

  /** The probability that it is the user's object, near enough. */
  double trust = 0;

  /** Of the first: whether a Lesson changed them. */
  bool isTaught = false;
};

/** The outlines that an object round the inside points may have, best first. They differ clearly from each other, and
 * there is at least one.
 *
 * Each candidate ring gets a probability from its traits. The first alternative agrees best with all of them, and each
 * later one adds most to the agreement that a user gets who may choose. */
std::vector<Alternative>
FindAlternatives(Pyramid & pyramid, const Marks<PlaneSpace> & marks);
} // namespace cvg

#endif
