// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomMarks_h
#define cvgDicomMarks_h

#include "marks/cvgDrawings.h"

namespace cvg
{
/** What is drawn in a Structured Report or a presentation state, on the slices that it refers to. Each group of
 * measurements is one object. Marks on other images get a warning; throws InputError if none is left. */
std::vector<Drawing>
DrawingsInDicom(const DataSet & data, const ImageFile & image, Warnings & warnings);
} // namespace cvg

#endif
