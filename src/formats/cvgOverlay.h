// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOverlay_h
#define cvgOverlay_h

#include "study/cvgObject.h"
#include "study/cvgStudyResult.h"
#include "base/cvgRaster.h"

namespace cvg
{
using Rgb = std::array<std::uint8_t, 3>;
using Picture = Raster<Rgb>;

/** The colours of overlays and of the viewer. They stay distinct with the common kinds of colour blindness. */
namespace Colours
{
constexpr Rgb Supported{ 0, 230, 118 };
constexpr Rgb Bridged{ 255, 64, 255 };
constexpr Rgb Boundary{ 255, 235, 59 };
constexpr Rgb Inside{ 41, 121, 255 };
constexpr Rgb Outside{ 255, 23, 68 };
} // namespace Colours

/** The intensities to show as black and white: all but the extreme half percent at each end of a plane's. */
std::pair<float, float>
DisplayRange(const ImageView & image);

/** The image with its contours and annotations, on square pixels. A small image is enlarged, and the planes of a
 * series are tiled. Where the shape prior bridged a gap, the contour is dashed in another colour. */
Picture
DrawOverlay(const SeriesView & series, const std::vector<Object> & objects, const StudyResult & result);
} // namespace cvg

#endif
