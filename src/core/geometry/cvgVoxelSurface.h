// SPDX-License-Identifier: Apache-2.0
#ifndef cvgVoxelSurface_h
#define cvgVoxelSurface_h

#include "geometry/cvgMesh.h"

namespace cvg
{
/** Voxels that follow each other along x. */
struct VoxelRun
{
  /** The index (x, y, z, t) of the first. */
  std::array<int, 4> first{};
  int                count = 0;
};

/** The closed surface midway between some voxels and their neighbours, in indices: marching cubes. It holds exactly
 * their centres. */
TriangleMesh
SurfaceOfVoxels(const std::vector<VoxelRun> & runs);
} // namespace cvg

#endif
