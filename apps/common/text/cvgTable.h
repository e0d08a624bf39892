// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTable_h
#define cvgTable_h

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace cvg
{
constexpr std::size_t MaximumTableCells = 8000000;

struct Row
{
  /** Counted from 1. */
  int                      line = 0;
  std::vector<std::string> cells;

  /** Empty if the row has no such cell. */
  std::string
  Cell(std::optional<std::size_t> column) const
  {
    return column && *column < cells.size() ? cells[*column] : "";
  }
};

/** Splits delimited text into rows of trimmed cells, honouring quotes. Empty rows are left out.
 * \c lineEnds: the characters that end a row. */
std::vector<Row>
SplitRows(std::string_view text,
          char             delimiter,
          std::string_view lineEnds = "\r\n",
          std::size_t      mostRows = MaximumTableCells);

/** A table as people save them: with commas, semicolons, tabs or bars, any letter case, and a title above the header.
 */
class Table
{
public:
  /** The header is the first row for which \c isHeader holds. If there is none, the error says that \c needs. */
  Table(std::string_view text, const std::function<bool(const Table &)> & isHeader, const std::string & needs);

  /** The column with a lower-case name. Units in brackets after a name are ignored. */
  std::optional<std::size_t>
  Column(const std::string & name) const;

  /** The header's cells as they were written, and as Column() compares them. */
  /**@{*/
  const std::vector<std::string> &
  Titles() const
  {
    return m_Titles;
  }
  const std::vector<std::string> &
  Names() const
  {
    return m_Header;
  }
  /**@}*/

  /** Whether the first column has no name. */
  bool
  HasRowNumbers() const
  {
    return m_Header[0].empty();
  }

  char
  Delimiter() const
  {
    return m_Delimiter;
  }

  const std::vector<Row> &
  Rows() const
  {
    return m_Rows;
  }

  /** Throws InputError if a row has more cells than the header, as when a comma in a cell was not quoted. */
  void
  CheckWidth(const Row & row) const;

private:
  char                     m_Delimiter = ',';
  std::vector<std::string> m_Header;
  std::vector<std::string> m_Titles;
  std::vector<Row>         m_Rows;
};

/** Whether a cell is empty, or is what R, pandas, a database or a spreadsheet writes for that. */
bool
IsMissing(const std::string & cell);

/** A leading apostrophe before a user's text that a spreadsheet would run as a formula. */
std::string
Disarmed(const std::string & text);

/** Cells as a line of CSV, in quotes where they need them. */
std::string
CsvLine(const std::vector<std::string> & cells);

/** A user's text as one such cell, disarmed. */
std::string
TextCell(const std::string & text);

/** Undoes the apostrophe of Disarmed(). */
std::string
CellText(const std::string & cell);
} // namespace cvg

#endif
