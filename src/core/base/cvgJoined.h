// SPDX-License-Identifier: Apache-2.0
#ifndef cvgJoined_h
#define cvgJoined_h

#include <vector>

namespace cvg
{
/** One list after another. */
template <typename T>
std::vector<T>
Joined(std::vector<T> first, const std::vector<T> & second)
{
  first.insert(first.end(), second.begin(), second.end());
  return first;
}
} // namespace cvg

#endif
