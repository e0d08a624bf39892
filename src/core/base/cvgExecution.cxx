// SPDX-License-Identifier: Apache-2.0
#include "base/cvgExecution.h"

#include "base/cvgTeam.h"

namespace cvg
{
void
Execution::WithTeam(const std::function<void(const Execution &)> & work) const
{
  team != nullptr || threads < 2 ? work(*this) : Team(*this).Run(work);
}

void
Execution::ForEach(std::size_t count, const std::function<void(std::size_t, const Execution &)> & body) const
{
  const auto part = [count](const Execution & whole, std::size_t i) {
    return whole.Part(static_cast<double>(i) / static_cast<double>(count),
                      static_cast<double>(i + 1) / static_cast<double>(count));
  };
  if (count < 2 || threads < 2)
  {
    for (std::size_t i = 0; i < count; ++i)
    {
      body(i, part(*this, i));
    }
    return;
  }
  WithTeam(
    [&](const Execution & shared) { shared.team->ForEach(count, [&](std::size_t i) { body(i, part(shared, i)); }); });
}

void
Execution::ForEachSpan(int count, const std::function<void(Span)> & body) const
{
  const int parts = std::min(8, count);
  ForEach(parts, [&](std::size_t i, const Execution & /*part*/) {
    body({ static_cast<int>(i) * count / parts, static_cast<int>(i + 1) * count / parts });
  });
}

void
Execution::Together(const std::vector<std::function<void()>> & pieces) const
{
  ForEach(pieces.size(), [&](std::size_t i, const Execution & /*part*/) { pieces[i](); });
}

void
Execution::OnCaller(std::function<void()> action) const
{
  team != nullptr ? team->OnCaller(std::move(action)) : action();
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
  return {
    threads, device, launcher, [this, from, to](double fraction) { Report(from + fraction * (to - from)); }, team
  };
}
} // namespace cvg
