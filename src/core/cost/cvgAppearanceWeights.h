// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAppearanceWeights_h
#define cvgAppearanceWeights_h

namespace cvg
{
/** Samples along rays start at the centre, and this many steps lead to the boundary. */
constexpr int SurfaceColumn = 24;

/** An example of a boundary has this many. */
constexpr int ExampleColumns = 44;

/** What it costs, on each ray, for a boundary to look unlike the marked one in one respect. They are fitted as part of
 * SolidWeights. */
struct AppearanceWeights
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
};
} // namespace cvg

#endif
