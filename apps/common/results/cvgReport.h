// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReport_h
#define cvgReport_h

#include "images/cvgImageFile.h"
#include "object/cvgStudyResult.h"
#include "text/cvgJson.h"

namespace cvg
{
/** The JSON report. Its top level describes the first object's key section; "objects" lists them all. */
Json
ReportOf(const StudyResult & result, const ImageFile & image, const Warnings & warnings);

/** That of a follow-up, from those of its visits. */
Json
ReportOf(const std::vector<Json> & visits);

std::string
FormatReport(const Json & report);
} // namespace cvg

#endif
