// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOverlay_h
#define cvgOverlay_h

#include "object/cvgObject.h"
#include "object/cvgStudyResult.h"
#include "results/cvgTile.h"

namespace cvg
{
/** The image with its contours and marks, on square pixels. Where the shape prior bridged a gap, a contour is
 * dashed in another colour.
 *
 * Each object in a volume gets a row of three orthogonal sections through its middle, across z, y and x, that show its
 * surroundings. Below them, the planes of stacks and films are tiled whole. A small image is enlarged. */
Picture
DrawOverlay(const SeriesView & series, const StudyResult & result);
} // namespace cvg

#endif
