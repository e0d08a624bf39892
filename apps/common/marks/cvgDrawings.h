// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDrawings_h
#define cvgDrawings_h

#include "images/cvgImageFile.h"
#include "object/cvgObject.h"

namespace cvg
{
/** A shape that was drawn in ImageJ or napari, in indices. */
struct Drawing
{
  enum Kind : std::uint8_t
  {
    Points, ///< on an object's outline
    Line,   ///< a diameter
    Box,    ///< the corners of a rectangle, or of the one round an ellipse
    Stroke, ///< a path inside an object
    Outline ///< a rough polygon round it
  };

  Kind                  kind = Points;
  std::vector<Position> points;
  std::string           name{};
};

/** One object for each drawing, labelled from 1. Lone points, which ImageJ stores one by one, make one object. */
std::vector<Object>
ObjectsOf(const std::vector<Drawing> & drawings);

/** An ImageJ .roi file. Throws InputError if it is damaged or marks nothing. */
Drawing
ParseRoi(std::string_view bytes, const ImageFile & image);
} // namespace cvg

#endif
