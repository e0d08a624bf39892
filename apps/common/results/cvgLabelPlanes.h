// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLabelPlanes_h
#define cvgLabelPlanes_h

#include "base/cvgRaster.h"
#include "object/cvgStudyResult.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** An object's pixels in one slice across z. */
struct LabelPlane
{
  const ObjectResult * object = nullptr;
  int                  slice = 0;
  int                  frame = 0;

  /** The pixels, and the index of the first in the image. */
  Mask pixels{};
  int  left = 0;
  int  top = 0;

  /** Closed loops along the pixels' edges, in indices. Those round holes run clockwise. */
  std::vector<IndexPolygon>
  Edges() const;

  /** The object's own contour if that holds just these pixels. Where a neighbour took some, or the contours lie in
   * other planes, it is Edges(). */
  std::vector<IndexPolygon>
  Outlines() const;
};

/** By object, then by frame and slice. If they \c mayOverlap, an object that lost more than a sliver to others is
 * whole. */
std::vector<LabelPlane>
LabelPlanesOf(const StudyResult & result, const Geometry & geometry, bool mayOverlap = false);

/** Whether such planes do overlap. */
bool
Overlap(const std::vector<LabelPlane> & planes, const StudyResult & result);

/** The user's name for an object, or else one from its label. */
std::string
NameOf(const ObjectResult & object);

/** Red, green and blue from 0 to 1, distinct for any number of labels. */
std::array<double, 3>
ColourOf(int label);
} // namespace cvg

#endif
