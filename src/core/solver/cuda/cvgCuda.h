// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCuda_h
#define cvgCuda_h

#include "base/cvgExecution.h"
#include "solver/cvgJob.h"

#include <string>

namespace cvg
{
/** Why no CUDA device can be used; empty if one can. */
std::string
WhyNoCuda();

/** Solves the jobs together on the device. Throws std::runtime_error if there is none or a CUDA call fails. */
void
SolveWithCuda(const std::vector<Job> & jobs, const Execution & execution);
} // namespace cvg

#endif
