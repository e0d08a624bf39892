// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSliceStack_h
#define cvgSliceStack_h

#include "proposal/cvgAnnotations.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** Where and when an image of one slice was taken. */
struct SlicePlace
{
  Geometry geometry;

  /** Its trigger time, then its number. */
  std::array<double, 2> time{};

  /** Empty if it has none. */
  std::string uid;
};

/** How the planes that were read make an image. */
struct SliceStack
{
  Geometry geometry;
  bool     thirdAxisIsTime = false;

  /** Indices of the planes, by frame and then by slice. */
  std::vector<std::size_t> order;

  Warnings warnings;

  /** Further ones, which hold unless the user gives a spacing. */
  Warnings spacingWarnings{};
};

/** Orders one or more images by position. Those that share a position become frames, in order of time, and copies are
 * left out. Frames at a single position lie along the third axis. Throws InputError if the images form no stack. */
SliceStack
StackSlices(const std::vector<SlicePlace> & places);
} // namespace cvg

#endif
