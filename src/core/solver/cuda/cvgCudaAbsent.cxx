// SPDX-License-Identifier: Apache-2.0
#include "solver/cuda/cvgCuda.h"

namespace cvg
{
std::string
WhyNoCuda()
{
  return "this build has no CUDA support";
}

void
SolveWithCuda(const std::vector<const StagedJob *> & /*jobs*/, const Execution & /*execution*/)
{
  throw DeviceError(WhyNoCuda());
}
} // namespace cvg
