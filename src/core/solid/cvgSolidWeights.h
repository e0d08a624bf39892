// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidWeights_h
#define cvgSolidWeights_h

#include "cost/cvgAppearanceWeights.h"

namespace cvg
{
/** What decides where a solid's surface lies. A weight is the cost, on each ray, of failing in one respect.
 *
 * They were chosen on the first half of each labelled set and of the phantoms, where
 * `tools/benchmark solids FOLDER --fit` searches for better ones. */
struct SolidWeights : AppearanceWeights
{
  /** The surface lies beyond, or within, the first guess; for each squared logarithm of the ratio. */
  double overshoot = 0.6;
  double undershoot = 0.3;

  /** How many times more those two count when boundary points surround the object. */
  double surrounded = 15;

  /** The surface bends unlike an ellipsoid. */
  double stiffness = 40;

  /** The difference in cost that makes a place e times less likely. */
  double temperature = 0.4;
};
} // namespace cvg

#endif
