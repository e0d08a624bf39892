// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCrop_h
#define cvgCrop_h

#include "base/cvgRaster.h"
#include "features/cvgSeriesView.h"
#include "geometry/cvgEllipsoid.h"

namespace cvg
{
/** The part of a volume round an object, as standardised channels. The voxels of a large object are averaged in
 * blocks, so that time and memory are bounded. */
class Crop
{
public:
  /** Reaches \c reach times the object's half-width from its centre along each axis. */
  Crop(const SeriesView & series, int frame, const Ellipsoid & object, double reach);

  /** A row for each spoke, with the values at 0, \c step, 2 \c step and so on times the spoke from the centre. Beyond
   * its edge the crop repeats its outermost voxels. */
  Channels
  Sample(VolumePoint centre, const VolumePoints & spokes, double step, int columns) const;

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
