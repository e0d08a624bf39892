// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPointTable_h
#define cvgPointTable_h

#include "object/cvgObject.h"
#include "object/cvgStudyResult.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** A table's cell. Throws InputError unless it is a number. */
double
ParseCoordinate(const std::string & cell);

/** Reads a CSV of points. Columns x, y and optionally z and t are in \c space; i, j, k (indices), l, p, s or r, a, s
 * name their own. Optional columns: kind (boundary, inside or outside), label (a number for each object) and name. */
std::vector<Object>
ParsePointTable(std::string_view text, const Geometry & geometry, Space space);

/** The marks as a table in index space, from which ParsePointTable() gives them back exactly. */
std::string
FormatPointTable(const std::vector<Object> & objects, const Geometry & geometry);

/** The contours' vertices under the header x,y or x,y,z, with t for a series and label for several objects. */
std::string
FormatContourTable(const StudyResult & result, const Geometry & geometry, Space space);
} // namespace cvg

#endif
