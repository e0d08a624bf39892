// SPDX-License-Identifier: Apache-2.0
#ifndef cvgEarlierResults_h
#define cvgEarlierResults_h

#include "cohort/cvgRowJob.h"
#include "text/cvgOutputFiles.h"

namespace cvg
{
/** Copies the mask and the numbers that a row had into earlier/, if they differ from its new ones, and lists them. */
void
KeepEarlier(const RowJob & job, OutputFiles & files, Cells & cells);
} // namespace cvg

#endif
