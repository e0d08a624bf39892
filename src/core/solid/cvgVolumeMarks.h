// SPDX-License-Identifier: Apache-2.0
#ifndef cvgVolumeMarks_h
#define cvgVolumeMarks_h

#include "geometry/cvgMesh.h"
#include "image/cvgSeriesView.h"
#include "proposal/cvgMarks.h"

namespace cvg
{
/** What the user marked anywhere in one volume. */
struct VolumeMarks
{
  VolumePoints boundary;
  VolumePoints inside;
  VolumePoints outside;

  /** Outside points that give way where they conflict. */
  VolumePoints outsideStrokes{};

  /** The lowest and the highest corner of a box through several slices. */
  VolumePoints box{};
};

/** The points, and the centres of the voxels that they lie in. */
VolumePoints
WithTheirVoxels(const VolumePoints & points, const SeriesView & series);

/** In an order that is not the clicks', and with the box widened to the points. */
VolumeMarks
Tidied(VolumeMarks marks);

/** Without the marks that no convex solid can obey. */
VolumeMarks
WithoutDents(VolumeMarks marks, const SeriesView & series);

/** Reduces the inside points to their convex hull, and moves boundary points that are slightly out of convex position
 * onto it, with a warning. Throws InputError, naming the point, for anything that no convex solid can satisfy. */
VolumeMarks
Validate(VolumeMarks marks, const SeriesView & series, Warnings & warnings);

/** Changes a convex mesh as little as it can so that it holds the inside points, excludes the outside ones, passes
 * within \c tolerance of the boundary points and ends at the image's edge. The voxels of the points follow them. */
TriangleMesh
Enforce(TriangleMesh mesh, const VolumeMarks & marks, double tolerance, const SeriesView & series);

/** The lowest and the highest corner of what the image and any box leave for a solid. */
std::array<VolumePoint, 2>
RoomFor(const VolumeMarks & marks, const SeriesView & series);

/** The part of a convex mesh within that. */
TriangleMesh
Confine(TriangleMesh convex, const VolumeMarks & marks, const SeriesView & series);
} // namespace cvg

#endif
