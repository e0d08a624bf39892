// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgDates.h"

#include "base/cvgError.h"
#include "dicom/cvgDicomTime.h"
#include "text/cvgText.h"

#include <array>

namespace cvg
{
namespace
{
/** The three numbers of a date as they stand, without any time after them. A month's name is its negated number. */
std::optional<std::array<int, 3>>
PartsOfDate(std::string cell)
{
  const std::size_t colon = cell.find(':');
  cell = Lower(colon == std::string::npos ? cell : cell.substr(0, cell.find_last_of(" T", colon)));
  if (const auto number = ParseInteger(cell); number && cell.size() == 8)
  {
    return { { *number / 10000, *number / 100 % 100, *number % 100 } };
  }
  std::vector<int> parts;
  for (const std::string & word : Split(cell, "-/., "))
  {
    const std::size_t month =
      std::string_view("jan feb mar apr may jun jul aug sep oct nov dec ").find(word.substr(0, 3) + ' ');
    const auto number =
      word.size() >= 3 && month != std::string_view::npos ? -1 - static_cast<int>(month / 4) : ParseInteger(word);
    if (!number && !word.empty())
    {
      return std::nullopt;
    }
    number ? parts.push_back(*number) : void();
  }
  return parts.size() == 3 ? std::optional(std::array{ parts[0], parts[1], parts[2] }) : std::nullopt;
}
} // namespace

DateColumn::DateColumn(const std::vector<std::string> & cells)
{
  for (const std::string & cell : cells)
  {
    if (const auto parts = PartsOfDate(cell))
    {
      const auto [a, b, c] = *parts;
      const bool isPlain = a > 0 && a <= 31 && b > 0;
      m_HasDayFirst = m_HasDayFirst || (isPlain && (a > 12 || cell.substr(0, 3).find('.') != std::string::npos));
      m_HasMonthFirst = m_HasMonthFirst || (isPlain && b > 12);
      m_HasDates = true;
    }
  }
}

std::optional<double>
DateColumn::DayOf(const std::string & cell) const
{
  const auto parts = PartsOfDate(cell);
  if (cell.empty() || (!m_HasDates && ParseNumber(cell)))
  {
    return ParseNumber(cell);
  }
  const auto [a, b, c] = parts.value_or(std::array{ 0, 0, 0 });
  const bool isYearFirst = a > 31;
  if (a > 0 && b > 0 && a != b && !isYearFirst && m_HasDayFirst == m_HasMonthFirst)
  {
    throw InputError("the date " + Quoted(cell) + " may have its day or its month first; write it as YYYY-MM-DD");
  }
  const bool isMonthFirst = a < 0 || (b > 0 && !isYearFirst && m_HasMonthFirst);
  const int  written = isYearFirst ? a : c;
  const int  year = written < 100 ? written + (written < 70 ? 2000 : 1900) : written;
  const int  month = std::abs(isMonthFirst ? a : b);
  const int  day = isYearFirst ? c : isMonthFirst ? b : a;
  const auto count = [&](int inMonth, int ofMonth) {
    return MomentOf(Text(year * 10000 + inMonth * 100 + ofMonth), "00").value_or(Moment()).day;
  };
  if (!(year >= 1000 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= 31 &&
        count(month, day) < count(month + 1, 1)))
  {
    throw InputError("the date " + Quoted(cell) + " is not one; write YYYY-MM-DD, or in every row a number of days");
  }
  return count(month, day);
}
} // namespace cvg
