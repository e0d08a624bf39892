// SPDX-License-Identifier: Apache-2.0
#include "base/cvgExecution.h"

#include <future>
#include <vector>

namespace cvg
{
void
Execution::Launch(unsigned int count, const std::function<void()> & work) const
{
  if (count > 1 && launcher)
  {
    launcher(count, work);
    return;
  }
  std::vector<std::future<void>> others;
  for (unsigned int i = 1; i < count; ++i)
  {
    others.push_back(std::async(std::launch::async, work));
  }
  work();
  for (auto & other : others)
  {
    other.get();
  }
}

void
Execution::Report(double fraction) const
{
  if (progress)
  {
    progress(fraction);
  }
}

Execution
Execution::Part(double from, double to) const
{
  return { threads, device, launcher, [this, from, to](double fraction) { Report(from + fraction * (to - from)); } };
}
} // namespace cvg
