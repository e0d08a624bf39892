// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReport_h
#define cvgReport_h

#include "images/cvgImageFile.h"
#include "object/cvgStudyResult.h"

namespace cvg
{
/** The JSON report. Its top level describes the first object's key section; "objects" lists them all. */
std::string
FormatReport(const StudyResult & result, const ImageFile & image, const Warnings & warnings);
} // namespace cvg

#endif
