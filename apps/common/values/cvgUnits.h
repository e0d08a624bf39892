// SPDX-License-Identifier: Apache-2.0
#ifndef cvgUnits_h
#define cvgUnits_h

#include <optional>
#include <string_view>

namespace cvg
{
struct LengthUnit
{
  const char * symbol;
  double       millimetres;
};

/** By any of the spellings that files use, such as "micron" or "µm". Empty for anything else. */
std::optional<LengthUnit>
FindLengthUnit(std::string_view name);

bool
IsTimeUnit(std::string_view name);
} // namespace cvg

#endif
