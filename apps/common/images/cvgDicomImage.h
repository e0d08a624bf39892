// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomImage_h
#define cvgDicomImage_h

#include "dicom/cvgDicomFolder.h"
#include "images/cvgImageFile.h"

namespace cvg
{
/** What a DICOM output must refer to. */
struct DicomSource
{
  struct Slice
  {
    std::size_t file = 0;
    int         frameInFile = 0;

    /** By its own tags, which on a tilted or uneven stack differ from the image's grid. */
    Geometry place;
  };

  std::vector<DicomFile> files;

  /** By frame, then by slice. */
  std::vector<Slice> slices;
};

/** One file, or the files of one series, as StackSlices() orders them. */
ImageFile
ReadDicom(std::vector<DicomFile> files, const Codecs & codecs, Palette palette);
} // namespace cvg

#endif
