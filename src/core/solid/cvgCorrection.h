// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCorrection_h
#define cvgCorrection_h

#include "cost/cvgBending.h"
#include "solid/cvgRayImage.h"

namespace cvg
{
/** Changes a convex surface, which the image and the first marks gave, where more is known: towards a given mask as far
 * as that is right, near each correcting click, and into dents if the clues allow them. Otherwise it stays convex. */
RadialSurface
Correct(RadialSurface      surface,
        const RayImage &   image,
        const Clues &      clues,
        const SeriesView & series,
        const Execution &  execution);

/** Where the boundary would lie with dents, beside the surface of a view. */
Scales
FreeScales(const FanView & view, const RadialSurface & surface, const Clues & clues);

/** The mesh of a surface with dents, as far as the image and any box reach. */
TriangleMesh
DentedMesh(RadialSurface surface, const VolumeMarks & marks, const SeriesView & series);
} // namespace cvg

#endif
