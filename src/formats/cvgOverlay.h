// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOverlay_h
#define cvgOverlay_h

#include "base/cvgRaster.h"
#include "formats/cvgColours.h"
#include "study/cvgObject.h"
#include "study/cvgStudyResult.h"

namespace cvg
{
using Picture = Raster<Rgb>;

/** The image with its contours and annotations, on square pixels. A small image is enlarged, and the planes of a
 * series are tiled. Where the shape prior bridged a gap, the contour is dashed in another colour. */
Picture
DrawOverlay(const SeriesView & series, const std::vector<Object> & objects, const StudyResult & result);
} // namespace cvg

#endif
