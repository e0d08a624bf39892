// SPDX-License-Identifier: Apache-2.0
#ifndef cvgObject_h
#define cvgObject_h

#include "segmentation/cvgAnnotations.h"
#include "features/cvgSeriesView.h"

#include <tuple>

namespace cvg
{
constexpr int MaximumLabel = 65535;

/** One object's annotations anywhere in a series. */
struct Object
{
  /** Its value in the mask. */
  int         label = 1;
  std::string name{};

  std::vector<Position> boundary{};
  std::vector<Position> inside{};
  std::vector<Position> outside{};

  /** As in Annotations. */
  std::optional<Position> centre{};
  std::optional<Position> tangent{};

  /** Throws InputError, naming it, for a point that is off the series. */
  void
  Check(const SeriesView & series) const;

  /** The axis across which the points lie in fewer planes than across either other; else z. */
  int
  ClickedAxis(const SeriesView & series) const;

  /** The planes across an axis that hold a point, by frame and then by slice. */
  std::vector<Plane>
  AnnotatedPlanes(int axis) const;

  Annotations<IndexSpace>
  On(const Plane & plane) const;

  /** Adds the pixels of a label image on the series' grid: 1 is inside and 2 outside. If it has only one label, that
   * is inside, unless it is 2 and the object has other points. */
  void
  AddScribbles(const std::uint8_t * labels, const std::array<int, 4> & size);

  friend bool
  operator==(const Object & a, const Object & b)
  {
    const auto fields = [](const Object & o) {
      return std::tie(o.label, o.name, o.boundary, o.inside, o.outside, o.centre, o.tangent);
    };
    return fields(a) == fields(b);
  }
};

/** An object's lists of points, by the names that users know. */
constexpr std::array<std::pair<const char *, std::vector<Position> Object::*>, 3> PointKinds{
  { { "boundary", &Object::boundary }, { "inside", &Object::inside }, { "outside", &Object::outside } }
};

/** Adds objects to a list, joining the points of those with the same label. */
void
MergeObjects(std::vector<Object> & objects, const std::vector<Object> & more);
} // namespace cvg

#endif
