// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDrag_h
#define cvgDrag_h

#include "object/cvgStudyResult.h"

namespace cvg
{
/** Bends an object's result after its boundary points or its diameter's ends, without a look at the image.
 *
 * Nothing if any other mark differs, or if the result is not one contour or one solid. */
std::optional<ObjectResult>
Dragged(const ObjectResult & last, const Object & before, const Object & now, bool isConvex, const SeriesView & series);
} // namespace cvg

#endif
