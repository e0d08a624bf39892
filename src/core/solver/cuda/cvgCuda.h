// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCuda_h
#define cvgCuda_h

#include "base/cvgExecution.h"
#include "solver/cvgJob.h"

#include <stdexcept>
#include <string>

namespace cvg
{
/** Why no CUDA device can be used; empty if one can. */
std::string
WhyNoCuda();

class StagedJob;

/** A device is missing, is out of memory, or has failed otherwise. */
struct DeviceError : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/** Solves the jobs together on the device. Throws DeviceError. */
void
SolveWithCuda(const std::vector<const StagedJob *> & jobs, const Execution & execution);
} // namespace cvg

#endif
