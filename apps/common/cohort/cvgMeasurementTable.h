// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMeasurementTable_h
#define cvgMeasurementTable_h

#include "cohort/cvgCase.h"
#include "results/cvgRecord.h"

namespace cvg
{
/** The columns of measurements.csv that stand before the user's own. New ones only ever go at the end. */
const std::vector<std::string> &
MeasurementColumns();

/** Values as cells that a spreadsheet will not run. */
Cells
CellsOf(const Record & record);

void
AddMessage(Cells & cells, const std::string & message);

/** What is stored of a finished row, so that a later run need not repeat it. */
std::string
FormatStoredRow(const std::string & fingerprint, const Cells & cells);

/** The cells of a stored row of any version. Empty unless it has this fingerprint, or that is empty. */
Cells
ParseStoredRow(const std::string & text, const std::string & fingerprint);
} // namespace cvg

#endif
