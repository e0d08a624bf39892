// SPDX-License-Identifier: Apache-2.0
#include "cvgOptions.h"

#include "itkMultiThreaderBase.h"

namespace cvg
{
Execution
MethodOptions::MakeExecution() const
{
  return { threads > 0 ? threads : itk::MultiThreaderBase::GetGlobalDefaultNumberOfThreads(), device, {}, {} };
}
} // namespace cvg
