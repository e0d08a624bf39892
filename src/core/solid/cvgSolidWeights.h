// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidWeights_h
#define cvgSolidWeights_h

namespace cvg
{
/** What decides where a solid's surface lies. A weight is the cost, on each ray, of failing in one respect.
 *
 * They were chosen on the first half of each labelled set and of the phantoms, where
 * `tools/benchmark solids FOLDER --fit` searches for better ones. */
struct SolidWeights
{
  /** The profile across the surface does not have the shape of the marked boundary's mean profile. */
  double pattern = 1;

  /** It is unlike every single profile across the marked boundary. */
  double likeness = 1;

  /** The intensity is not the one at which the user draws. */
  double level = 1.5;

  /** The edge is weaker than the marked one. */
  double edge = 0.5;

  /** The intensities just inside and just outside belong to the wrong side. */
  double sides = 1;

  /** The ray has passed through background on its way. */
  double crossing = 1;

  /** The ray stops short of a radius of voxels that look like the object. */
  double filling = 0.5;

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
