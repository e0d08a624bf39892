// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBlock_h
#define cvgBlock_h

#include "base/cvgRaster.h"
#include "image/cvgSeriesView.h"

namespace cvg
{
/** A box of a volume in coarser cells, each the mean of its voxels and of the chosen channels. */
class Block
{
public:
  /** Reaches \c halfWidth from a point along each axis, as far as the volume does. A cell is a whole number of voxels,
   * about \c cell long. */
  Block(const SeriesView & series, VolumePoint centre, VolumePoint halfWidth, double cell);

  /** The length of such cells along each axis. */
  static VolumePoint
  StepFor(const SeriesView & series, double cell);

  /** Blurs by these variances along the axes, in squared lengths. */
  void
  Blur(VolumePoint variance);

  /** Whether a point lies among the cells' centres, or at most half a cell beyond. */
  bool
  Holds(VolumePoint point) const;

  /** Trilinear. Beyond its edge the block repeats its outermost cells. */
  float
  operator()(VolumePoint point) const;

  const float *
  Row(int y, int z) const
  {
    return m_Values.Row(z * size[1] + y);
  }

  VolumePoint
  PlaceOf(VolumePoint index) const
  {
    return origin + VolumePoint{ index.x * step.x, index.y * step.y, index.z * step.z };
  }

  VolumePoint
  IndexOf(VolumePoint point) const
  {
    return { (point.x - origin.x) / step.x, (point.y - origin.y) / step.y, (point.z - origin.z) / step.z };
  }

  std::array<int, 3> size{};
  VolumePoint        origin;
  VolumePoint        step;

private:
  /** The rows of all slices, one slice after another, less their mean. */
  Field m_Values;
};
} // namespace cvg

#endif
