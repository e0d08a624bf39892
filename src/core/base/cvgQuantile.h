// SPDX-License-Identifier: Apache-2.0
#ifndef cvgQuantile_h
#define cvgQuantile_h

#include <algorithm>
#include <vector>

namespace cvg
{
/** The value below which the given fraction of the values lie; 0 if there are none. */
template <typename T>
T
Quantile(std::vector<T> values, double fraction)
{
  if (values.empty())
  {
    return T{};
  }
  const auto nth = values.begin() + static_cast<std::ptrdiff_t>(fraction * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), nth, values.end());
  return *nth;
}

/** The same for finite floats, and faster if they are many. */
float
Quantile(std::vector<float> values, double fraction);

/** The value that would have this index if they were sorted. */
float
Ranked(std::vector<float> values, std::size_t rank);
} // namespace cvg

#endif
