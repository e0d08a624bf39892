// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStandardize_h
#define cvgStandardize_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** Replaces each value that is not finite by the nearest finite one in its row or column. Returns whether any was. */
bool
FillGaps(Channels & channels);

/** At most three principal components of the channels, the first with unit variance.
 *
 * Everything downstream is thereby blind to the scale, offset and sign of the intensities, and to channels that are
 * constant or copies. A constant image gives one channel of zeros. */
Channels
Standardize(const Channels & channels);
} // namespace cvg

#endif
