// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGivenMask_h
#define cvgGivenMask_h

#include "cost/cvgPins.h"

namespace cvg
{
/** A mask that another tool or a person made, in a plane or in a volume. Its points are pixel indices. */
class GivenMask
{
public:
  /** All that the pixels of a rim enclose. There must be some. */
  explicit GivenMask(const VolumePoints & rim);

  std::size_t
  Pixels() const
  {
    return m_Pixels;
  }

  /** For each spoke from a centre, the multiple of it that best parts the mask from the rest. */
  Scales
  Exits(VolumePoint centre, const VolumePoints & spokes) const;

private:
  double
  At(VolumePoint point) const;

  /** The rows of all slices, with a margin of one pixel. */
  Mask               m_Inside;
  VolumePoint        m_Origin;
  std::array<int, 3> m_Size{};
  std::size_t        m_Pixels = 0;
};

/** How far to keep a given boundary, from 0 to 1, in place of the one that the image suggested.
 *
 * The samples along the rays meet each at the SurfaceColumn, and \c exits are the given one's scales. */
double
TrustInGiven(const Channels & given, const Channels & found, const Scales & exits, bool isSolid);
} // namespace cvg

#endif
