// SPDX-License-Identifier: Apache-2.0
#ifndef cvgProfileEvidence_h
#define cvgProfileEvidence_h

#include "cost/cvgBand.h"

namespace cvg
{
/** A place in the band (column, ray) where the boundary is known or believed to be, and how firmly. */
struct Example
{
  GridPoint at;
  float     weight = 1;
};

/** How little the profile across each place of a straightened image correlates with the examples' mean profile, in
 * which nearby examples count most. 0 is a perfect match, 1 none. It learns polarity, rims and offsets. */
Field
ProfileMismatch(const Channels & straight, const std::vector<Example> & examples);

/** How far the profile across each place is from the most similar example's, from 0 towards 1. */
Field
ProfileDistance(const Channels & straight, const std::vector<Example> & examples);
} // namespace cvg

#endif
