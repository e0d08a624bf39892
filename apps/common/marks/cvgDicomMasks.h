// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomMasks_h
#define cvgDicomMasks_h

#include "base/cvgRaster.h"
#include "dicom/cvgDicomFolder.h"
#include "images/cvgImageFile.h"

namespace cvg
{
/** A segment or a structure, on an image's pixels. */
struct DicomMask
{
  struct Run
  {
    /** Counted through the frames. */
    int  plane;
    int  y;
    Span x;

    /** 1, unless the Segmentation holds fractions. */
    float share;
  };

  int              label = 1;
  std::string      name;
  std::vector<Run> runs{};
};

/** The masks of a DICOM Segmentation or an RT Structure Set; none for any other file. They are placed by their
 * coordinates, or else by the images that they refer to. Throws InputError if they belong to another scan. */
std::vector<DicomMask>
ReadDicomMasks(const DicomFile & file, const ImageFile & image, const Codecs & codecs);

/** A grid that holds such a file's masks better than the image's: a Segmentation's own if that is another, and for
 * structures from another scan the image's with its large voxels divided. */
std::optional<Geometry>
TruerGridOf(const DataSet & file, const ImageFile & image);

/** The label that a segment of a DICOM Segmentation gets. */
int
LabelOfSegment(const DataSet & file, const DataSet & segment);
} // namespace cvg

#endif
