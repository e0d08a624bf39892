// SPDX-License-Identifier: Apache-2.0
#ifndef cvgScaleSearch_h
#define cvgScaleSearch_h

#include "features/cvgPyramid.h"
#include "segmentation/cvgAnnotations.h"

namespace cvg
{
/** One way to read a click: a rough convex outline, and how object-like it is. */
struct Reading
{
  PlanePolygon outline;
  double       score = 0;
};

/** The outlines that an object round the inside points may have, best first, for when no boundary point gives its
 * scale. They differ clearly from each other, and there is at least one.
 *
 * Closed ridges of edge strength are traced at every scale of a PolarView, and ranked by how object-like they are. */
std::vector<Reading>
RoughOutlines(Pyramid & pyramid, const Annotations<PlaneSpace> & annotations);
} // namespace cvg

#endif
