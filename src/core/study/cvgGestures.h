// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGestures_h
#define cvgGestures_h

#include "object/cvgExtent.h"
#include "study/cvgNeighbours.h"

namespace cvg
{
/** An object as it is segmented: with the piece of any rough mask chosen, two lone boundary points made a diameter,
 * and the other objects' inside points outside it if nothing outlines it. Throws as Object::Check() does. */
Object
Interpret(const Object &     given,
          const Neighbours & neighbours,
          const Extent &     extent,
          const SeriesView & series,
          Warnings &         warnings);
} // namespace cvg

#endif
