// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDraft_h
#define cvgDraft_h

#include "study/cvgStudy.h"

namespace cvg::viewer
{
/** An index into PointKinds. */
enum class Kind : std::uint8_t
{
  Boundary,
  Inside,
  Outside,
  Diameter,
  Box,
  InsideStroke,
  OutsideStroke
};

/** One of a draft's points, as a plane shows it. */
struct Mark
{
  int         label = 1;
  Kind        kind = Kind::Boundary;
  std::size_t index = 0;
  IndexPoint  place;

  /** Whether it is a pixel of a stroke, or an inside or outside point that touches another, as older tables hold them.
   */
  bool painted = false;
};

/** The request that the user edits. Its objects are in the order of their labels, as a table of clicks is read. */
struct Draft : Request
{
  /** The alternative that an object takes. */
  int
  AlternativeOf(const Object & object) const
  {
    return options.With(object.own).alternative;
  }

  std::size_t
  CountPoints() const;

  /** Null if there is no such object. */
  const Object *
  Find(int label) const;

  /** The object is made if it is new. */
  std::vector<Position> &
  Points(int label, Kind kind);

  std::vector<Mark>
  MarksOn(const Plane & plane) const;

  /** Adds the pixels under a line, but none twice. */
  void
  Paint(int label, Kind kind, const Plane & plane, const IndexPolygon & path);

  /** Replaces the box. One that is drawn across the slices of the last keeps that one's extent along its normal. */
  void
  DrawBox(int label, const Plane & plane, IndexPoint from, IndexPoint to);

  /** Removes a point, the diameter, the box or the whole scribble that it is part of. */
  void
  Erase(const Mark & mark, const Plane & plane);

  /** Without the objects that have too few points to start a contour. */
  Draft
  Finished() const;

  bool
  operator==(const Draft & other) const;
};
} // namespace cvg::viewer

#endif
