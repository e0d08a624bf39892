// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomGeometry_h
#define cvgDicomGeometry_h

#include "dicom/cvgDicomElements.h"
#include "dicom/cvgSliceStack.h"

namespace cvg
{
/** Whether the planes are frames in time. */
bool
HasFrameTimes(const DataSet & data);

/** What holds the position and the orientation of a file without functional groups: for SPECT, its detector's item. */
const DataSet &
PoseHolder(const DataSet & data);

/** How many planes a file holds. */
int
FrameCount(const DataSet & data);

/** The place of each plane of a file, from its tags alone. A file with several planes that gives no position for each
 * has one place, as thick as they are many. */
std::vector<SlicePlace>
PlacesOf(const DataSet & data);

/** The geometry that ITK read, with what it ignores or misreads taken from the tags. Its choice between two spacings
 * stands, since a mask must lie on the image in every program built on ITK. */
Geometry
Corrected(const Geometry & asRead, const DataSet & data);

/** The warnings for a scale that is not the subject's, or that a file states and ITK does not read. */
Warnings
ScaleWarnings(const Geometry & placed, const DataSet & data);

/** How the planes of one file make an image. It may hold slices, frames or both. */
SliceStack
InterpretDicom(const Geometry & asRead, const DataSet & data);
} // namespace cvg

#endif
