// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRegionTerm_h
#define cvgRegionTerm_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** How the inside and the outside of a region are described. */
enum class RegionModel : std::uint8_t
{
  GaussianMixture,
  PiecewiseConstant
};

/** The paper's xi_1 - xi_2 on the tube, and zero elsewhere: negative where a pixel looks more like the inside.
 * The channels must be standardised. */
Field
RegionTerm(const Channels & channels, const Mask & region, const Mask & tube, RegionModel model);
} // namespace cvg

#endif
