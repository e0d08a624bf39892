// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDates_h
#define cvgDates_h

#include <optional>
#include <string>
#include <vector>

namespace cvg
{
/** Reads the cells of a column of dates, as people and spreadsheets write them, or of days. */
class DateColumn
{
public:
  /** Some of the cells may tell whether the day or the month stands first. */
  explicit DateColumn(const std::vector<std::string> & cells);

  /** In days from a fixed one; none for an empty cell. Throws InputError for a cell that is not certain. */
  std::optional<double>
  DayOf(const std::string & cell) const;

private:
  bool m_HasDayFirst = false;
  bool m_HasMonthFirst = false;
  bool m_HasDates = false;
};
} // namespace cvg

#endif
