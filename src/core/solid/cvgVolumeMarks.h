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

/** Reduces the inside points to their convex hull, and moves boundary points that are slightly out of convex position
 * onto it, with a warning. Throws InputError, naming the point, for anything that no convex solid can satisfy. */
VolumeMarks
Validate(VolumeMarks marks, const SeriesView & series, Warnings & warnings);

/** Changes a convex mesh as little as it can so that it holds the inside points, excludes the outside ones, passes
 * within \c tolerance of the boundary points and ends at the image's edge. The voxels of the points follow them. */
TriangleMesh
Enforce(TriangleMesh mesh, const VolumeMarks & marks, double tolerance, const SeriesView & series);
} // namespace cvg

#endif
