// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomGeometry_h
#define cvgDicomGeometry_h

#include "dicom/cvgSliceStack.h"

#include <filesystem>
#include <functional>

namespace cvg
{
/** A top-level field of a DICOM file by ITK's key, such as "0028|0030"; empty if the file has none. */
using DicomTags = std::function<std::string(const std::string &)>;

/** Whether the planes are frames in time. A file that was converted from DICOM may keep the tags that say so. */
bool
HasFrameTimes(const DicomTags & tags);

/** The place of a DICOM image, given the geometry that ITK read. For some kinds of image ITK ignores the spacing or the
 * position, which are then taken from the tags. */
SlicePlace
PlaceOf(const Geometry & asRead, const DicomTags & tags);

/** The same for a whole file, which may hold slices, frames or both. */
SliceStack
InterpretDicom(const std::filesystem::path & path, const Geometry & asRead, const DicomTags & tags);
} // namespace cvg

#endif
