// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOverlay_h
#define cvgOverlay_h

#include "object/cvgObject.h"
#include "object/cvgStudyResult.h"
#include "results/cvgTile.h"

namespace cvg
{
/** A part of a plane, and its place in a picture. */
struct Panel
{
  Plane  plane;
  Window shown;
  Window window;
};

/** A cube of side \c field round an object, as far as the image has it, in squares of \c side pixels: the key plane,
 * and in a volume two more through the middle. */
std::vector<Panel>
PanelsRound(const ObjectResult & object, const SeriesView & series, double field, int side, int top = 0);

/** A field that shows an object with its surroundings, and if it \c mayGrow, at most later visits too. */
double
FieldRound(const ObjectResult & object, bool mayGrow = false);

/** The image with its contours and marks, on square pixels. Where the shape prior bridged a gap, a contour is
 * dashed in another colour.
 *
 * Each object in a volume gets a row of three orthogonal sections through its middle, across z, y and x, that show its
 * surroundings. Below them, the planes of stacks and films are tiled whole. A small image is enlarged. */
Picture
DrawOverlay(const SeriesView & series, const StudyResult & result);
} // namespace cvg

#endif
