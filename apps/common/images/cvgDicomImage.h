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

    std::string uid;
  };

  std::vector<DicomFile> files;

  /** By frame, then by slice. */
  std::vector<Slice> slices;
};

/** Whether the image has positions, in a frame of reference. */
bool
IsPlaced(const DicomSource & source);

/** The planes of an image, counted through its frames, that an item names by a UID and perhaps by frame numbers. */
std::vector<int>
ReferencedPlanes(const ImageFile & image, const DataSet & reference);

/** Whether a frame of reference is the image's, or either is unknown. */
bool
MayShareFrame(const ImageFile & image, const std::string & uid);

/** A DICOM file of masks or of marks; without elements for any other file. Throws InputError if it is cut short. */
DataSet
ReadIfDicom(const std::filesystem::path & path, const Inflate & inflate);

/** One file, or the files of one series, as StackSlices() orders them. */
ImageFile
ReadDicom(std::vector<DicomFile> files, const Codecs & codecs, Palette palette, Extent extent);
} // namespace cvg

#endif
