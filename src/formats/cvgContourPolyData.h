// SPDX-License-Identifier: Apache-2.0
#ifndef cvgContourPolyData_h
#define cvgContourPolyData_h

#include "formats/cvgGeometry.h"
#include "study/cvgStudyResult.h"

namespace cvg
{
/** The contours as a VTK XML PolyData file (.vtp) of closed lines in LPS, with each vertex's confidence and each line's
 * label. It is written directly, so that the program need not load VTK. */
std::string
FormatVtp(const StudyResult & result, const Geometry & geometry);
} // namespace cvg

#endif
