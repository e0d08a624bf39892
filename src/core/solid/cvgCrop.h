// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCrop_h
#define cvgCrop_h

#include "base/cvgExecution.h"
#include "base/cvgRaster.h"
#include "geometry/cvgEllipsoid.h"
#include "image/cvgSeriesView.h"

namespace cvg
{
/** The part of a volume round an object, as standardised channels. The voxels of a large object are averaged in
 * blocks, so that time and memory are bounded. */
class Crop
{
public:
  /** Reaches \c reach times the object's half-width from its centre along each axis. Probabilities are read
   * without \c standardise. */
  Crop(const SeriesView & series, int frame, const Ellipsoid & object, double reach, bool standardise = true);

  /** A row for each start, with the values there and after each of its steps. Beyond its edge the crop repeats its
   * outermost voxels. */
  Channels
  Sample(const VolumePoints & starts, const VolumePoints & steps, int columns, const Execution & execution) const;

  /** The length of a voxel, or of a block, along a unit vector. */
  double
  VoxelAlong(VolumePoint direction) const
  {
    return Norm(VolumePoint{ direction.x * m_Spacing.x, direction.y * m_Spacing.y, direction.z * m_Spacing.z });
  }

  /** Whether any voxel was not finite. */
  bool
  SawGaps() const
  {
    return m_SawGaps;
  }

private:
  /** The rows of all slices, one slice after another. */
  Channels           m_Channels;
  std::array<int, 3> m_Size{};
  VolumePoint        m_Origin;
  VolumePoint        m_Spacing;
  bool               m_SawGaps = false;
};
} // namespace cvg

#endif
