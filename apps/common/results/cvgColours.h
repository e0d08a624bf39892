// SPDX-License-Identifier: Apache-2.0
#ifndef cvgColours_h
#define cvgColours_h

#include "image/cvgImageView.h"

#include <array>
#include <cstdint>

namespace cvg
{
using Rgb = std::array<std::uint8_t, 3>;

/** The colours of overlays and of the viewer. They stay distinct with the common kinds of colour blindness. */
namespace Colours
{
constexpr Rgb Supported{ 0, 230, 118 };
constexpr Rgb Bridged{ 255, 64, 255 };
constexpr Rgb Boundary{ 255, 235, 59 };
constexpr Rgb Inside{ 41, 121, 255 };
constexpr Rgb Outside{ 255, 23, 68 };
constexpr Rgb NextClick{ 0, 229, 255 };
constexpr Rgb Box{ 255, 145, 0 };
} // namespace Colours

/** The intensities to show as black and white: all but the extreme half percent at each end of a plane's. */
std::pair<float, float>
DisplayRange(const ImageView & image);
} // namespace cvg

#endif
