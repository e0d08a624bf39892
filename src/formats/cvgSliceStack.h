// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSliceStack_h
#define cvgSliceStack_h

#include "segmentation/cvgAnnotations.h"

#include <array>
#include <string>

namespace cvg
{
struct SeriesSummary
{
  std::string uid;
  std::string description;
  std::size_t files = 0;
};

/** Which of a folder's DICOM series has a UID that is, or ends with, \c wanted. Throws InputError, listing them, unless
 * that is exactly one. */
std::size_t
ChooseSeries(const std::vector<SeriesSummary> & all, const std::string & wanted);

/** Where and when a DICOM image was taken. */
struct SlicePlace
{
  std::array<double, 3> origin{};
  std::array<double, 3> normal{};
  double                pixelSize = 1;

  /** As the file has them; either may be empty. */
  std::string triggerTime;
  std::string instanceNumber;
};

struct SliceStack
{
  /** Indices of the images, by frame and then by slice. */
  std::vector<std::size_t> order;

  int slices = 1;
  int frames = 1;

  /** Between slices; 0 if there is only one. */
  double   spacing = 0;
  Warnings warnings;
};

/** Orders one or more images by position. Those that share a position become frames, by trigger time and instance
 * number. Throws InputError if they form no stack. */
SliceStack
StackSlices(const std::vector<SlicePlace> & places);
} // namespace cvg

#endif
