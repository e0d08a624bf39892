// SPDX-License-Identifier: Apache-2.0
#include "values/cvgUnits.h"

#include "text/cvgText.h"

#include <algorithm>

namespace cvg
{
namespace
{
/** Whether a name, or its singular, is among some that are separated by spaces. */
bool
IsAmong(std::string_view name, const std::string & spellings)
{
  const std::string              word = Lower(Trim(name));
  const std::vector<std::string> all = Split(spellings, " ");
  return std::any_of(all.begin(), all.end(), [&](const std::string & one) {
    return word == one || (one.size() > 3 && word == one + 's');
  });
}
} // namespace

std::optional<LengthUnit>
FindLengthUnit(std::string_view name)
{
  // The micro sign, the Greek mu, and ImageJ's escapes for both; then the two letters for the angstrom.
  for (const auto & [unit, spellings] : std::initializer_list<std::pair<LengthUnit, const char *>>{
         { { "mm", 1 }, "mm millimeter millimetre" },
         { { "um", 1e-3 }, "um micron micrometer micrometre \xC2\xB5m \xCE\xBCm \\u00b5m \\u03bcm" },
         { { "nm", 1e-6 }, "nm nanometer nanometre" },
         { { "angstrom", 1e-7 }, "angstrom \xC3\x85 \xE2\x84\xAB \\u00c5" },
         { { "cm", 10 }, "cm centimeter centimetre" },
         { { "m", 1e3 }, "m meter metre" },
         { { "inch", 25.4 }, "in inch inches" } })
  {
    if (IsAmong(name, spellings))
    {
      return unit;
    }
  }
  return std::nullopt;
}

bool
IsTimeUnit(std::string_view name)
{
  return IsAmong(name, "s ms us sec msec second millisecond min minute h hour");
}
} // namespace cvg
