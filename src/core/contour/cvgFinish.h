// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFinish_h
#define cvgFinish_h

#include "contour/cvgEvolution.h"

namespace cvg
{
/** Moves the last contour of a search onto sharp edges and past every mark, measures it and judges it.
 *
 * \c isKey: whether it began from marks, and not from a neighbour. Only then may a hidden stretch take an ellipse's
 * course, since a neighbour's contour says more of one. */
Outline
Finish(Evolution & evolution, Pyramid & pyramid, const Search & search, bool isKey, const Execution & execution = {});
} // namespace cvg

#endif
