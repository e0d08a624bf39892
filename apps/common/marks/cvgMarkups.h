// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMarkups_h
#define cvgMarkups_h

#include "object/cvgObject.h"
#include "object/cvgStudyResult.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** Reads 3D Slicer's .mrk.json. The defined points of each markup are one object's boundary points. */
std::vector<Object>
ParseMarkupsJson(std::string_view text, const Geometry & geometry);

/** Reads the boundary points in any version of 3D Slicer's .fcsv. */
Object
ParseFcsv(std::string_view text, const Geometry & geometry);

/** A .mrk.json with one closed curve, in LPS, for each contour. */
std::string
FormatMarkupsJson(const StudyResult & result, const Geometry & geometry);
} // namespace cvg

#endif
