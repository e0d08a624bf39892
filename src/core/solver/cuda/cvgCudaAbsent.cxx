// SPDX-License-Identifier: Apache-2.0
#include "solver/cuda/cvgCuda.h"

#include <stdexcept>

namespace cvg
{
std::string
WhyNoCuda()
{
  return "this build has no CUDA support";
}

void
SolveWithCuda(const std::vector<Job> & /*jobs*/, const Execution & /*execution*/)
{
  throw std::runtime_error(WhyNoCuda());
}
} // namespace cvg
