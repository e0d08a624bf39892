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
void
CheckForStructuredReport(const ImageFile & image);
/**@}*/

/** A binary DICOM Segmentation, with a segment for each object and a frame for each slice that it lies on. */
Warnings
WriteSegmentation(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image);

/** An RT Structure Set. It has no time, so it holds the frame of the first object's first annotated contour. */
Warnings
WriteStructureSet(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image);

/** A measurement report (TID 1500) in the last scan's study, with a group for each object on each scan. A group refers
 * to its segment, or without a Segmentation holds its outlines. */
void
WriteStructuredReport(const std::filesystem::path &     path,
                      const std::vector<ReportedScan> & scans,
                      const Inflate &                   inflate);
} // namespace cvg

#endif
