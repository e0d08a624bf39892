// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMeasuring_h
#define cvgMeasuring_h

#include "geometry/cvgAffine.h"
#include "object/cvgStudyResult.h"

namespace cvg
{
/** Moves the vertices that lie beyond a series onto its edge, and returns the share of the volume that is left. */
double
Cap(TriangleMesh & mesh, const SeriesView & series);

/** The sections of any closed surface. The largest is annotated, and at least one holds a pixel's centre. */
std::vector<Section>
SectionsOfGiven(const TriangleMesh & mesh, int axis, int frame, const SeriesView & series);

/** Measures each object's rough mask as it is.
 *
 * Sizes are those of the masks' own voxels, and intensities those of the series' voxels whose centres lie in a mask. */
StudyResult
MeasureMasks(const Request & request, const SeriesView & series, const Execution & execution);
} // namespace cvg

#endif
