// SPDX-License-Identifier: Apache-2.0
#ifndef cvgObject_h
#define cvgObject_h

#include "geometry/cvgAffine.h"
#include "object/cvgUpstream.h"
#include "options/cvgOptions.h"
#include "proposal/cvgMarks.h"

#include <tuple>

namespace cvg
{
constexpr int MaximumLabel = 65535;

/** One object's marks anywhere in a series. */
struct Object
{
  /** Its value in the mask. */
  int         label = 1;
  std::string name{};

  std::vector<Position> boundary{};
  std::vector<Position> inside{};
  std::vector<Position> outside{};

  /** As in Marks. */
  std::optional<Position> centre{};
  std::optional<Position> tangent{};

  /** The two ends of a diameter. Two boundary points alone mean the same. */
  std::vector<Position> diameter{};

  /** Two opposite corners of a box round it, in one slice or through many. */
  std::vector<Position> box{};

  /** As in Marks. */
  std::vector<Position> insideStrokes{};
  std::vector<Position> outsideStrokes{};

  /** Its own options, in place of the request's. Each has Scope::Object. */
  Values own{};

  /** What another tool found. Either may be null. */
  std::shared_ptr<const Pieces>         roughMask{};
  std::shared_ptr<const ProbabilityMap> probability{};

  /** The rim of the piece of those that it starts from. Interpret() sets it. */
  std::vector<Position> initial{};

  bool
  HasMarks() const
  {
    Object blank{ label, name };
    blank.own = own;
    return !(blank == *this);
  }

  /** The slices across an axis whose centres lie in the box. */
  Span
  BoxSlices(int axis) const;

  /** Throws InputError, naming it, for a point that is off the series, or a gesture that is incomplete. */
  void
  Check(const SeriesView & series) const;

  /** The axis across which the points lie in fewer planes than across either other; else z. */
  int
  ClickedAxis(const SeriesView & series) const;

  /** The axis along which it is followed. */
  int
  AxisFor(const Options & options, const SeriesView & series) const
  {
    return options.thirdAxisIsTime ? 2 : options.axis.value_or(ClickedAxis(series));
  }

  /** The planes across an axis that hold a point, by frame and then by slice. */
  std::vector<Plane>
  MarkedPlanes(int axis) const;

  Marks<IndexSpace>
  On(const Plane & plane) const;

  /** Adds the strokes of a label image on the series' grid: 1 is inside and 2 outside. If it has only one label, that
   * is inside, unless it is 2 and the object has other points. */
  void
  AddScribbles(const std::uint8_t * labels, const std::array<int, 4> & grid);

  friend bool
  operator==(const Object & a, const Object & b)
  {
    const auto fields = [](const Object & o) {
      return std::tie(o.label,
                      o.name,
                      o.boundary,
                      o.inside,
                      o.outside,
                      o.centre,
                      o.tangent,
                      o.diameter,
                      o.box,
                      o.insideStrokes,
                      o.outsideStrokes,
                      o.own,
                      o.roughMask,
                      o.probability);
    };
    return fields(a) == fields(b);
  }
};

/** All that decides a result, but for the image. Every interface translates its calls into one of these. */
struct Request
{
  std::vector<Object> objects;
  Options             options{};

  /** If there is one, the objects' rough masks are measured as they are. */
  struct GivenMask
  {
    /** From their indices to the image's. */
    Affine grid{};
    /** Empty if they were in none. */
    std::string file{};
  };
  std::optional<GivenMask> given{};
};

/** Whether objects have a surface, and not only contours. */
inline bool
IsVolume(const SeriesView & series, const Options & options)
{
  return series.size[0] > 1 && series.size[1] > 1 && series.size[2] > 1 && !options.thirdAxisIsTime;
}

/** One of an object's lists of points, by the name that users know. */
struct PointKind
{
  const char *          name;
  std::vector<Position> Object::*points;
  bool                           isStroke = false;
};

constexpr std::array<PointKind, 7> PointKinds{ { { "boundary", &Object::boundary },
                                                 { "inside", &Object::inside },
                                                 { "outside", &Object::outside },
                                                 { "diameter", &Object::diameter },
                                                 { "box", &Object::box },
                                                 { "inside", &Object::insideStrokes, true },
                                                 { "outside", &Object::outsideStrokes, true } } };

/** Gives each label's pieces to the object with that label, which is made if it is new. A mask with one label belongs
 * to the only object, whatever their labels. */
void
AddRoughMasks(std::vector<Object> & objects, std::map<int, Pieces> labels);

/** Gives every object the same map, and makes one if there is none. Throws as ProbabilityMap does. */
void
AddProbability(std::vector<Object> & objects, const SeriesView & values, const std::string & file = {});

/** Adds objects to a list, joining the points of those with the same label. */
void
MergeObjects(std::vector<Object> & objects, const std::vector<Object> & more);
} // namespace cvg

#endif
