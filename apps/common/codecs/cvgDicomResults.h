// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomResults_h
#define cvgDicomResults_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Each throws InputError unless the image is DICOM with identifiers that can be referred to. */
/**@{*/
void
CheckForSegmentation(const ImageFile & image);
void
CheckForStructureSet(const ImageFile & image);
/**@}*/

/** A binary DICOM Segmentation, with a segment for each object and a frame for each slice that it lies on. */
Warnings
WriteSegmentation(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image);

/** An RT Structure Set. It has no time, so it holds the frame of the first object's first annotated contour. */
Warnings
WriteStructureSet(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image);
} // namespace cvg

#endif
