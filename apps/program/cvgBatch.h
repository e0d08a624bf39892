// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBatch_h
#define cvgBatch_h

#include "cvgCommandLine.h"

namespace cvg
{
/** Segments a cohort on all threads, and returns the exit status.
 *
 * Each finished row leaves a record of its fingerprint and measurements, from which an interrupted run resumes. */
int
RunBatch(const Command & command);
} // namespace cvg

#endif
