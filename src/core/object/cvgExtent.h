// SPDX-License-Identifier: Apache-2.0
#ifndef cvgExtent_h
#define cvgExtent_h

#include "object/cvgObject.h"

namespace cvg
{
/** What an object in a volume should be found as. */
enum class ShapeRequest : std::uint8_t
{
  Auto, ///< a solid, unless the marks, the settings or the image call for a stack
  Solid,
  Stack
};

/** Which planes of a series to segment. */
struct Extent
{
  /** The axis across the slices; by default it is found from each object's points. */
  std::optional<int> axis{};

  /** Exactly these slices; by default an object is followed until it ends. */
  std::optional<Span> slices{};

  /** Whether the third axis of a three-dimensional image is time. All its frames are then segmented. */
  bool thirdAxisIsTime = false;

  ShapeRequest shape = ShapeRequest::Auto;

  /** Whether objects have a surface, and not only contours. */
  bool
  IsVolume(const SeriesView & series) const
  {
    return series.size[0] > 1 && series.size[1] > 1 && series.size[2] > 1 && !thirdAxisIsTime;
  }

  /** The axis along which an object is followed. */
  int
  AxisFor(const Object & object, const SeriesView & series) const
  {
    return thirdAxisIsTime ? 2 : axis.value_or(object.ClickedAxis(series));
  }

  friend bool
  operator==(const Extent & a, const Extent & b)
  {
    return a.axis == b.axis && a.slices == b.slices && a.thirdAxisIsTime == b.thirdAxisIsTime && a.shape == b.shape;
  }
};
} // namespace cvg

#endif
