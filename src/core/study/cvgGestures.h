// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGestures_h
#define cvgGestures_h

#include "object/cvgObject.h"
#include "study/cvgNeighbours.h"

namespace cvg
{
/** Two boundary points alone are a diameter. They still are beside one or two others that lie above or below their
 * middle, on the object's ends. */
void
FindDiameter(Object & object, int axis, const SeriesView & series);

/** An object as it is segmented: with the piece of any rough mask chosen, two lone boundary points made a diameter,
 * and the other objects' inside points outside it if nothing outlines it. Throws as Object::Check() does. */
Object
Interpret(const Object &     given,
          const Neighbours & neighbours,
          const Options &    options,
          const SeriesView & series,
          Warnings &         warnings);
} // namespace cvg

#endif
