// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomTime.h"

#include "text/cvgText.h"

#include <algorithm>
#include <cmath>

namespace cvg
{
std::optional<Moment>
MomentOf(const std::string & date, std::string time)
{
  // Old files put colons between the parts.
  time = Split(time, "+-")[0];
  time.erase(std::remove(time.begin(), time.end(), ':'), time.end());
  const bool isGiven = time.size() >= 2;
  time.resize(std::max<std::size_t>(6, time.size()), '0');
  const auto hours = ParseNumber(time.substr(0, 2));
  const auto minutes = ParseNumber(time.substr(2, 2));
  const auto seconds = ParseNumber(time.substr(4));
  if (!isGiven || !hours || !minutes || !seconds)
  {
    return std::nullopt;
  }
  Moment moment{ 3600 * *hours + 60 * *minutes + *seconds };
  if (const auto number = date.size() >= 8 ? ParseInteger(date.substr(0, 8)) : std::nullopt)
  {
    const int months = *number / 10000 * 12 + *number / 100 % 100 - 3;
    const int year = months / 12;
    moment.day = 365 * year + year / 4 - year / 100 + year / 400 + (153 * (months % 12) + 2) / 5 + *number % 100;
  }
  return moment;
}

std::optional<Moment>
MomentIn(const std::string & dateTime, const std::string & zone)
{
  auto       moment = MomentOf(dateTime, dateTime.substr(std::min<std::size_t>(8, dateTime.size())));
  const auto own = ParseInteger(dateTime.substr(std::min(dateTime.size(), dateTime.find_first_of("+-"))));
  if (const auto wanted = ParseInteger(zone); moment && own && wanted)
  {
    const auto minutes = [](int offset) { return offset / 100 * 60 + offset % 100; };
    moment->seconds += 60.0 * (minutes(*wanted) - minutes(*own));
  }
  return moment;
}
} // namespace cvg
