// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReport_h
#define cvgReport_h

#include "object/cvgStudyResult.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** The JSON report. Its top level describes the first object's first annotated contour; "objects" lists them all. */
std::string
FormatReport(const StudyResult & result, const Geometry & geometry, const Warnings & warnings, double seconds);
} // namespace cvg

#endif
