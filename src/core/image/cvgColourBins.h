// SPDX-License-Identifier: Apache-2.0
#ifndef cvgColourBins_h
#define cvgColourBins_h

#include "base/cvgRaster.h"

namespace cvg
{
/** The bin of each place of an image in a joint histogram of its channels. */
struct ColourBins
{
  Raster<int> index;

  /** The bins along each channel, and their product. */
  std::vector<int> counts{};
  int              total = 1;

  /** Divides a channel from \c low to \c high into \c count bins, after a \c shift. Values beyond go to the outermost.
   */
  void
  Add(const Field & channel, float low, float high, int count, float shift = 0)
  {
    const float scale = static_cast<float>(count) / (high - low + 1e-3F);
    for (std::size_t i = 0; i < index.Size(); ++i)
    {
      index[i] += total * std::clamp(static_cast<int>((channel[i] - low + shift) * scale), 0, count - 1);
    }
    counts.push_back(count);
    total *= count;
  }
};
} // namespace cvg

#endif
