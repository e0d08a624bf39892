// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomTime_h
#define cvgDicomTime_h

#include <optional>
#include <string>

namespace cvg
{
constexpr double SecondsPerDay = 86400;

struct Moment
{
  /** After midnight. */
  double seconds = 0;

  /** Counted from a fixed one. */
  std::optional<int> day{};

  /** Seconds after another. Without both dates they are taken to be on one day. */
  double
  Since(const Moment & other) const
  {
    return seconds - other.seconds + (day && other.day ? SecondsPerDay * (*day - *other.day) : 0);
  }
};

/** From YYYYMMDD, which may be missing, and HH[MM[SS[.F]]]. */
std::optional<Moment>
MomentOf(const std::string & date, std::string time);

/** From both in one text. If that ends with an offset from UTC, the result is in \c zone, such as "+0100", if given. */
std::optional<Moment>
MomentIn(const std::string & dateTime, const std::string & zone);
} // namespace cvg

#endif
