// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSampling_h
#define cvgSampling_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Where a plane of an image lies, counted through its frames. On an uneven stack that is not where its grid has it. */
Geometry
PlaneOf(const ImageFile & image, int plane);

/** Calls visit(x, y, index) for each pixel of a plane whose centre lies in another grid, at that index. */
void
ForEachSample(const Geometry &                                        plane,
              const Geometry &                                        other,
              const std::function<void(int, int, const Position &)> & visit);

/** A file's values at an image's pixels: the nearest ones, or else floats that are interpolated. Beyond it they are 0.
 */
ImageFile
Resampled(const ImageFile & file, const ImageFile & image, bool interpolate);
} // namespace cvg

#endif
