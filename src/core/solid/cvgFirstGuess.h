// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFirstGuess_h
#define cvgFirstGuess_h

#include "solid/cvgVolumeMarks.h"

namespace cvg
{
/** The object's contour in a plane that the user marked. */
struct KeyContour
{
  AxisPlane    plane;
  PlanePolygon contour;

  /** Points at equal steps along it. */
  VolumePoints
  Points() const;
};

/** What is known of a solid before the voxels off the marked planes are read. */
struct Clues
{
  /** The largest first. There may be none if four or more boundary points span a volume. */
  std::vector<KeyContour> contours;

  /** The marks that shape the whole solid. */
  VolumeMarks marks;

  /** The solid in a neighbouring frame or the hull of a rough mask, if there is one. */
  TriangleMesh expected;

  /** Another tool's probabilities, if its data is not null. */
  SeriesView probability{};

  /** The same marks, with those that only correct the solid near them. */
  VolumeMarks all{};

  /** The rim of a rough mask, if there is one. */
  VolumePoints givenRim{};

  /** Whether the result may leave convexity. */
  bool dents = false;

  /** A contour from a diameter or a deep box is hardly surer than the rest. */
  bool
  IsKeyFirm() const
  {
    return marks.box.empty() && !IsDiameter();
  }

  bool
  IsDiameter() const
  {
    return marks.boundary.size() == 2 && marks.inside.empty();
  }

  /** Where a box expects the object to end: two corners, or none. */
  VolumePoints
  Extremes() const;

  /** The boundary points, and points of the contours. */
  VolumePoints
  KnownBoundary() const;
};

/** The expected solid; or else the ellipsoid in a box; or else a dome to either side of the first contour, as high as
 * its radius unless other marks say otherwise; or else a ball among the boundary points. */
TriangleMesh
FirstGuess(const Clues & clues);
} // namespace cvg

#endif
