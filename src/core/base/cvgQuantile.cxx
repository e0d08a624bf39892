// SPDX-License-Identifier: Apache-2.0
#include "base/cvgQuantile.h"

#include <array>
#include <cstdint>
#include <cstring>

namespace cvg
{
namespace
{
/** A whole number that is ordered as the floats are. */
std::uint32_t
KeyOf(float value)
{
  std::uint32_t bits = 0;
  std::memcpy(&bits, &value, sizeof(bits));
  return bits ^ (bits >> 31U != 0 ? ~0U : 1U << 31U);
}
} // namespace

float
Ranked(std::vector<float> values, std::size_t rank)
{
  // Counting by leading digits narrows the search without a branch for each value.
  constexpr std::uint32_t digits = 2048;
  for (int shift = 21; shift >= 0 && values.size() > digits / 2; shift -= 11)
  {
    std::array<std::size_t, digits> counts{};
    for (const float value : values)
    {
      ++counts[(KeyOf(value) >> shift) % digits];
    }
    std::uint32_t digit = 0;
    while (counts[digit] <= rank)
    {
      rank -= counts[digit++];
    }
    std::size_t kept = 0;
    for (const float value : values)
    {
      values[kept] = value;
      kept += (KeyOf(value) >> shift) % digits == digit ? 1 : 0;
    }
    values.resize(kept);
  }
  std::nth_element(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(rank), values.end());
  return values[rank];
}

float
Quantile(std::vector<float> values, double fraction)
{
  const auto rank =
    static_cast<std::size_t>(fraction * static_cast<double>(std::max<std::size_t>(1, values.size()) - 1));
  return values.empty() ? 0 : Ranked(std::move(values), rank);
}
} // namespace cvg
