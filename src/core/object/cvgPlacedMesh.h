// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPlacedMesh_h
#define cvgPlacedMesh_h

#include "geometry/cvgAffine.h"
#include "object/cvgStudyResult.h"

namespace cvg
{
/** Where a volume lies in physical space, but for its spacing. */
struct Placement
{
  std::array<double, 3> origin{};

  /** The unit vector of each index axis. */
  std::array<std::array<double, 3>, 3> axes{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };

  /** As in SeriesView, if the physical z runs from foot to head. */
  int
  AxialAxis() const;

  /** For each axis, the share of its spacing that lies across the axes before it: 1, unless the grid is sheared. */
  std::array<double, 3>
  Uprightness() const;

  /** From a series' volume, once Apply() has been called on it, into physical space. */
  Affine
  ToPhysical() const;

  /** Gives a series, whose spacing is that along these axes, its axial axis and any shear. */
  void
  Apply(SeriesView & series) const;
};

/** Closed surfaces in physical space. Their triangles run counter-clockwise as seen from outside, whether the volume's
 * axes are right-handed or left-handed. */
struct PlacedMesh
{
  std::vector<std::array<double, 3>> vertices;
  std::vector<Triangle>              faces;

  /** For each vertex, and for each face. */
  std::vector<double> confidence;
  std::vector<int>    labels;

  /** Adds an object's surface in a frame, if it has one. */
  void
  Add(const ObjectResult & object, int frame, const Placement & placement);

  static PlacedMesh
  Of(const StudyResult & result, const Placement & placement);
};
} // namespace cvg

#endif
