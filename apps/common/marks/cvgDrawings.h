// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDrawings_h
#define cvgDrawings_h

#include "images/cvgImageFile.h"
#include "object/cvgObject.h"

namespace cvg
{
/** A shape that was drawn in another program, in indices. */
struct Drawing
{
  enum Kind : std::uint8_t
  {
    Inside, ///< a point in an object
    Points, ///< on an object's outline
    Line,   ///< a diameter
    Box,    ///< the corners of a rectangle, or of the one round an ellipse
    Stroke, ///< a path inside an object
    Outline ///< a rough polygon round it
  };

  Kind                  kind = Points;
  std::vector<Position> points;
  std::string           name{};

  /** Drawings that share a number above 0 show one object, which has that label. */
  int label = 0;

  /** As a label: it is a further part of the drawing before it. */
  static constexpr int AsBefore = -1;
};

/** An ellipse by its centre and two radii that are conjugate: a box if they lie along the image's axes, else an
 * outline. */
Drawing
EllipseOf(const Position & centre, IndexPoint a, IndexPoint b);

/** The ellipse in a rectangle, which may be turned, given its corners in order. */
Drawing
EllipseIn(const std::vector<Position> & corners);

/** Makes one object of each two lines that cross, as a lesion's long and short axes do. Later labels move up. */
std::vector<Object>
WithAxesJoined(std::vector<Object> objects);

/** One object for each drawing without a label, numbered from 1. Lone points, which ImageJ stores one by one, make one
 * object. */
std::vector<Object>
ObjectsOf(const std::vector<Drawing> & drawings);


} // namespace cvg

#endif
