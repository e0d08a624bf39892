// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMeasurementTable_h
#define cvgMeasurementTable_h

#include "formats/cvgCohort.h"
#include "study/cvgStudyResult.h"

namespace cvg
{
std::string
MeasurementsHeader();

/** A case's line in the table of measurements. */
std::string
MeasurementsLine(const Case &         entry,
                 const std::string &  mask,
                 const ObjectResult & result,
                 bool                 calibrated,
                 const Warnings &     warnings);

/** \c earlierMask: the mask that the case still has from another run, or empty. */
std::string
FailureLine(const Case & entry, const std::string & error, const std::string & earlierMask);
} // namespace cvg

#endif
