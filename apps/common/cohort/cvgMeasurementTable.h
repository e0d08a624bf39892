// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMeasurementTable_h
#define cvgMeasurementTable_h

#include "cohort/cvgCohort.h"
#include "images/cvgImageFile.h"
#include "object/cvgStudyResult.h"

namespace cvg
{
std::string
MeasurementsHeader();

/** A case's line in the table of measurements. \c mesh and \c contour may be empty. */
std::string
MeasurementsLine(const Case &         entry,
                 const std::string &  mask,
                 const std::string &  mesh,
                 const std::string &  contour,
                 const ObjectResult & result,
                 const ImageFile &    image,
                 const Warnings &     warnings);

/** \c earlierMask: the mask that the case still has from another run, or empty. */
std::string
FailureLine(const Case & entry, const std::string & error, const std::string & earlierMask);

/** What is stored of a finished row, so that a later run need not repeat it. */
std::string
FormatRecord(const std::string & fingerprint, const std::string & line);

/** The line in a record of any version, with today's columns. Empty unless the record has this fingerprint and any mesh
 * and contour that it names are still in \c folder. */
std::string
LineOfRecord(const std::string & record, const std::string & fingerprint, const std::filesystem::path & folder);
} // namespace cvg

#endif
