// SPDX-License-Identifier: Apache-2.0
#ifndef cvgValue_h
#define cvgValue_h

#include <cmath>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace cvg
{
/** The value of an option or a measurement, as every interface passes it. The first type stands for "none". */
using Value =
  std::variant<std::monostate, bool, int, double, std::string, std::vector<double>, std::vector<std::string>>;

/** Values by name. */
using Values = std::map<std::string, Value>;

/** Some values, with later ones in their place. */
template <typename TMap>
TMap
Overridden(const TMap & values, TMap later)
{
  later.insert(values.begin(), values.end());
  return later;
}

/** The value as a finite number of this type, if it is one. A switch is 0 or 1. */
template <typename TNumber>
std::optional<TNumber>
NumberIn(const Value & value)
{
  const double number = std::visit(
    [](const auto & held) {
      if constexpr (std::is_arithmetic_v<std::decay_t<decltype(held)>>)
      {
        return static_cast<double>(held);
      }
      return std::nan("");
    },
    value);
  const bool fits = std::abs(number) <= std::numeric_limits<TNumber>::max() && static_cast<TNumber>(number) == number;
  return fits ? std::optional(static_cast<TNumber>(number)) : std::nullopt;
}

/** What an option or a measurement holds. */
enum class ValueKind : unsigned char
{
  Switch,
  Integer,
  Number,
  Word,
  Words,
  Range, ///< the first and the last of some whole numbers
  Numbers
};
} // namespace cvg

#endif
