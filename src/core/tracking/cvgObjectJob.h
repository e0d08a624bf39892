// SPDX-License-Identifier: Apache-2.0
#ifndef cvgObjectJob_h
#define cvgObjectJob_h

#include "base/cvgLender.h"
#include "contour/cvgSegmenter.h"
#include "object/cvgObject.h"
#include "object/cvgStudyResult.h"
#include "solid/cvgSolidWeights.h"

namespace cvg
{
/** How well marks determine an object alone, from worst to best. */
enum class Strength : std::uint8_t
{
  TooFew,
  Inside,    ///< they give its place
  RoughMask, ///< in a solid, a slice of another tool's mask, which yields to clicks
  Outlined   ///< they give its size too
};

Strength
StrengthOf(const Marks<IndexSpace> & marks);

/** All alternatives but the one that was taken, which is counted from 1. */
std::vector<ObjectResult::Unchosen>
AlternativesOf(const std::vector<Alternative> & alternatives, int taken);

/** One object to segment, with all that stacks and solids need for it. */
struct ObjectJob
{
  /** Called on the calling thread after each iteration, with its plane, its number there and the current contour. */
  using Observer = std::function<void(const Plane &, int, const IndexPolygon &)>;

  const SeriesView & series;
  const Object &     object;

  /** Across the slices of the result. */
  int axis;

  const Options &      options;
  const SolidWeights & weights;
  Lender<Segmenter> &  segmenters;
  Lender<LoopFinder> & meridianFinders;
  const Observer &     observer;

  /** As in Marks. */
  const Lesson * lesson = nullptr;

  /** The same job for other marks or options, which must outlive it. */
  ObjectJob
  With(const Object & otherObject, const Options & otherOptions) const
  {
    return { series, otherObject, axis, otherOptions, weights, segmenters, meridianFinders, observer, lesson };
  }

  /** Those of some places that lie in a frame. */
  VolumePoints
  InFrame(const std::vector<Position> & positions, int frame) const;

  /** What stands before a message about a plane, such as "slice 3, frame 2: ". Empty in a single image. */
  std::string
  Name(const Plane & plane) const;

  /** Segments a plane, from its marks alone if \c expected is empty. */
  Outline
  SegmentPlane(const Plane &        plane,
               Marks<IndexSpace>    marks,
               const PlanePolygon & expected,
               const Execution &    execution) const;
};
} // namespace cvg

#endif
