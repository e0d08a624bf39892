// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSliceStack_h
#define cvgSliceStack_h

#include "proposal/cvgMarks.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** Where and when an image of one slice was taken. */
struct SlicePlace
{
  Geometry geometry;

  /** Whatever tells its time, the surest first. The second is the delay after a heartbeat. */
  std::array<double, 5> time{};

  /** Empty if it has none. */
  std::string uid;

  /** What it shows, such as "phase" and "echo 2". Either may be empty. */
  std::array<std::string, 2> kind{};

  /** In seconds. */
  std::optional<double> acquired{};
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

  /** If planes of several kinds share each place. \c order then lists one of each for every slice. */
  std::vector<std::string> channelNames{};
};

inline std::string
NoSliceDistanceWarning(const std::string & unit)
{
  return "the file gives no distance between its slices, so 1 " + unit +
         " was taken; give a spacing, or say that they are frames in time";
}

/** Orders one or more images by position. Those that share a position become channels if their kinds differ, and else
 * frames, in order of time. Copies are left out. Frames at a single position lie along the third axis. Throws
 * InputError if the images form no stack. */
SliceStack
StackSlices(const std::vector<SlicePlace> & places);
} // namespace cvg

#endif
