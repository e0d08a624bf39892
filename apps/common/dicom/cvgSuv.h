// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSuv_h
#define cvgSuv_h

#include "dicom/cvgDicomElements.h"
#include "proposal/cvgMarks.h"

namespace cvg
{
/** For each file of a PET series, the factor from its values to body-weight SUV. Throws InputError with the reason if
 * there is none. \c units: as in the tag Units, such as "BQML". */
std::vector<double>
SuvFactors(const std::vector<const DataSet *> & files, const std::string & units, Warnings & warnings);
} // namespace cvg

#endif
