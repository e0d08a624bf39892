// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSequence_h
#define cvgSequence_h

#include "base/cvgExecution.h"
#include "contour/cvgSegmenter.h"

#include <map>

namespace cvg
{
/** A row of images that show one object changing little from each to the next: slices, or frames. */
struct Sequence
{
  std::function<ImageView(int)> image;

  /** Marks that correct an image's contour but could not start one. */
  std::function<Marks<IndexSpace>(int)> corrections;

  /** Segments an image given its corrections and the expected outline. */
  std::function<Outline(int, const Marks<IndexSpace> &, const PlanePolygon &, const Execution &)> segment;

  /** The images that may be segmented. */
  Span range;

  /** The images that are known to show the object. Beyond them it is followed until it ends. */
  Span certain;

  /** Whether the images are frames. Each then starts from the given outline, shifted and scaled, and not from its
   * neighbour's, whose errors would add up. */
  bool isTime = false;

  /** Adds the outlines between and beyond the given ones. Between two, it follows both and blends the results. */
  void
  Complete(std::map<int, Outline> & outlines, const Execution & execution) const;
};
} // namespace cvg

#endif
