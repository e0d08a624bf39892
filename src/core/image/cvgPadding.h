// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPadding_h
#define cvgPadding_h

#include "image/cvgImageView.h"

#include <optional>

namespace cvg
{
/** Where the image's edge or its padding cuts a convex outline, on the lower (-1) or the upper (1) side of an axis: the
 * index of the last row or column that shows anything.
 *
 * Padding is rows of one value that begin along a straight line, which runs on past the object. */
std::optional<int>
CutAt(const ImageView & image, const IndexPolygon & outline, int axis, int side);
} // namespace cvg

#endif
