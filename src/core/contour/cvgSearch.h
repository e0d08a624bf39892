// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSearch_h
#define cvgSearch_h

#include "contour/cvgClosedGeodesic.h"
#include "contour/cvgOutline.h"
#include "contour/cvgWorkingGrid.h"
#include "cost/cvgBand.h"
#include "cost/cvgSmoothShape.h"
#include "options/cvgOptions.h"

namespace cvg
{
/** Where an evolution stands, as plain values and without the image.
 *
 * The first contour is sought in a wide area round the expected shape, and each later one in a tube round the one
 * before. If an iteration finds no loop, it is tried again with more tangents, wider gates and tighter bends. */
struct Search
{
  /** The marks must have been validated. */
  static Search
  Begin(const ImageView & image, Marks<PlaneSpace> marks, const Options & options, SmoothShape expected);

  Marks<PlaneSpace> marks;
  Options           options;
  SmoothShape       expected;

  /** The marks as they were given, with those in dents and every pixel of a mask's rim. Reshape() needs them. */
  Marks<PlaneSpace> all;

  /** Every point of the search lies in the plane of the image after this. The probabilities are not turned. */
  Turn turn;

  /** The working grid, and the outline round which it was placed. */
  WorkingGrid  grid;
  PlanePolygon gridOutline;

  /** The last contour, and where it started. */
  PlanePolygon contour;
  PlanePoint   lastStart;

  /** Whether the next contour is sought in the wide area, and how often that has failed. */
  bool wide = true;
  int  attempt = 0;

  int                       iterations = 0;
  std::optional<StopReason> stop;

  /** What the result will say: the warnings so far, and every alternative of the marks. */
  Warnings                 warnings;
  std::vector<Alternative> alternatives;

  bool
  IsFinished() const
  {
    return stop || iterations >= options.maximumIterations;
  }

  /** Places the grid anew if the contour has moved too far for it. Returns whether it did. */
  bool
  MoveGrid();

  /** The convex outline near which the next contour is sought. */
  GridPolygon
  Reference() const;

  /** How far beyond that the wide area reaches, in working pixels. */
  double
  WideMargin() const;

  /** Where the adaptive cost looks round Reference(). It is infinite elsewhere. */
  Band
  CostBand() const;

  /** How far a contour may pass from a landmark, in working pixels. */
  double
  GateHalfWidth() const;

  /** The model of this attempt, in the solver's units. */
  ModelSettings
  ModelOnGrid() const;

  /** Takes the path that was found within some walls, which is empty if there was none. Returns false if the iteration
   * must be tried again. Throws NoContourError if no attempt finds a first contour. */
  bool
  Accept(std::vector<LiftedPoint> path, const Obstacles & obstacles);

private:
  void
  PlaceGrid(const PlanePolygon & outline, double margin);
};

/** How far the cost looks from the outline, in working pixels. */
constexpr struct
{
  int inner = 30;        ///< inward from the previous contour
  int outer = 24;        ///< outward from it
  int wideInner = 36;    ///< inward from the expected shape
  int wideOuter = 30;    ///< outward from it
  int unsizedOuter = 50; ///< the same with one or two landmarks, which say little of the object's size
} Context{};
} // namespace cvg

#endif
