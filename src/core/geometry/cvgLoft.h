// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLoft_h
#define cvgLoft_h

#include "geometry/cvgMesh.h"

namespace cvg
{
/** The closed surface through flat outlines in neighbouring slices. \c across is the step from each slice to the next.
 * The surface ends half a step beyond the first and the last outline, as a mask does. */
TriangleMesh
Loft(const std::vector<VolumePoints> & outlines, VolumePoint across);
} // namespace cvg

#endif
