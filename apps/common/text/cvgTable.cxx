// SPDX-License-Identifier: Apache-2.0
#include "text/cvgTable.h"

#include "base/cvgError.h"
#include "text/cvgText.h"

#include <algorithm>
#include <array>

namespace cvg
{
namespace
{
/** How many rows of title and notes may stand above the header. */
constexpr std::size_t HeaderSearchRows = 50;

constexpr std::string_view FormulaStarts = "=+-@\t\r";

/** Reads a quoted cell's text, given the position of its opening quote, and moves to its closing one. A quote that is
 * never closed is kept as it is. */
void
ReadQuoted(std::string_view text, std::size_t & position, std::string & cell, int & line)
{
  std::string content;
  for (std::size_t i = position + 1; i < text.size(); ++i)
  {
    if (text[i] == '"' && (++i == text.size() || text[i] != '"'))
    {
      position = i - 1;
      line += static_cast<int>(std::count(content.begin(), content.end(), '\n'));
      cell = content;
      return;
    }
    content += text[i];
  }
  cell += '"';
}

/** What a text without a header is instead of a table; null if it may be one. Other bytes than ASCII have been decoded.
 */
const char *
OtherKindOf(std::string_view text)
{
  const std::string start = Trim(text.substr(0, 4096));
  const auto        isControl = [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); };
  return start.empty()                                                                  ? "empty"
         : start.rfind("PK\3\4", 0) == 0 || start.rfind("\xC3\x90\xC3\x8F\x11", 0) == 0 ? "a workbook or an archive"
         : std::any_of(start.begin(), start.end(), isControl) || start.rfind("NRRD", 0) == 0
           ? "an image or another binary file"
         : start[0] == '{' || start[0] == '[' ? "JSON"
         : start[0] == '<'                    ? "XML or a web page"
                                              : nullptr;
}

std::string
ColumnName(const std::string & cell)
{
  const std::string name = Lower(Trim(CellText(cell.substr(0, cell.find_first_of("([")))));
  return !name.empty() && name[0] == '#' ? Trim(name.substr(1)) : name;
}
} // namespace

std::vector<Row>
SplitRows(std::string_view text, char delimiter, std::string_view lineEnds, std::size_t mostRows)
{
  std::vector<Row> rows;
  Row              row{ 1, {} };
  std::string      cell;
  std::size_t      cells = 0;
  bool             blank = true;
  int              line = 1;
  for (std::size_t i = 0; i <= text.size() && rows.size() < mostRows; ++i)
  {
    const bool endsRow = i == text.size() || lineEnds.find(text[i]) != std::string_view::npos;
    if (!endsRow && text[i] != delimiter)
    {
      if (text[i] == '"' && blank)
      {
        ReadQuoted(text, i, cell, line);
      }
      else
      {
        cell += text[i];
      }
      blank = blank && text[i] == ' ';
      continue;
    }
    if (++cells > MaximumTableCells)
    {
      throw InputError(Text("the table has more than the limit of ", MaximumTableCells, " cells; split it"));
    }
    row.cells.push_back(Trim(cell));
    cell.clear();
    blank = true;
    if (!endsRow)
    {
      continue;
    }
    while (!row.cells.empty() && row.cells.back().empty())
    {
      row.cells.pop_back();
    }
    if (!row.cells.empty())
    {
      rows.push_back(std::move(row));
    }
    line += text.substr(i, 2) == "\r\n" ? 0 : 1;
    row = { line, {} };
  }
  return rows;
}

Table::Table(std::string_view text, const std::function<bool(const Table &)> & isHeader, const std::string & needs)
{
  const char * const other = OtherKindOf(text);
  for (const char delimiter : { ',', ';', '\t', '|' })
  {
    const std::vector<Row> first = SplitRows(text, delimiter, "\r\n", HeaderSearchRows);
    for (std::size_t i = 0; i < first.size(); ++i)
    {
      m_Header.resize(first[i].cells.size());
      std::transform(first[i].cells.begin(), first[i].cells.end(), m_Header.begin(), ColumnName);
      if (!isHeader(*this))
      {
        continue;
      }
      m_Delimiter = delimiter;
      m_Titles = first[i].cells;
      m_Rows = SplitRows(text, delimiter);
      m_Rows.erase(m_Rows.begin(), m_Rows.begin() + static_cast<std::ptrdiff_t>(i) + 1);
      const auto isNote = [&](const Row & row) {
        return row.cells == first[i].cells || (row.cells.size() == 1 && row.cells[0][0] == '#');
      };
      m_Rows.erase(std::remove_if(m_Rows.begin(), m_Rows.end(), isNote), m_Rows.end());
      return;
    }
  }
  throw InputError(other != nullptr
                     ? Text("it is ", other, ", and not a table of text; save the table as CSV, with ", needs)
                     : "no header row was found; the table needs " + needs);
}

std::optional<std::size_t>
Table::Column(const std::string & name) const
{
  const auto found = std::find(m_Header.begin(), m_Header.end(), name);
  if (found == m_Header.end())
  {
    return std::nullopt;
  }
  if (std::count(found, m_Header.end(), name) > 1)
  {
    throw InputError(Text("two columns are named ", Quoted(name), "; rename one"));
  }
  return found - m_Header.begin();
}

void
Table::CheckWidth(const Row & row) const
{
  if (row.cells.size() > m_Header.size())
  {
    throw InputError(Text("it has ",
                          row.cells.size(),
                          " cells but the header has ",
                          m_Header.size(),
                          "; put quotes round cells that hold commas, or separate cells with semicolons"));
  }
}

bool
IsMissing(const std::string & cell)
{
  const std::array words{ "", "na", "nan", "n/a", "#n/a", "<na>", "null", "none", "\\n", "[]" };
  return std::find(words.begin(), words.end(), Lower(cell)) != words.end();
}

std::string
Disarmed(const std::string & text)
{
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string::npos && FormulaStarts.find(text[first]) != std::string_view::npos ? '\'' + text : text;
}

std::string
CsvLine(const std::vector<std::string> & cells)
{
  std::string line;
  for (const std::string & cell : cells)
  {
    const char * quote = cell.find_first_of(",;\"\r\n\t") == std::string::npos ? "" : "\"";
    line += Text(&cell == cells.data() ? "" : ",", quote, Join(Split(cell, "\""), "\"\""), quote);
  }
  return line;
}

std::string
TextCell(const std::string & text)
{
  return CsvLine({ Disarmed(text) });
}

std::string
CellText(const std::string & cell)
{
  const std::size_t first = cell.find_first_not_of("' ");
  return first != std::string::npos && cell[0] == '\'' && FormulaStarts.find(cell[first]) != std::string_view::npos
           ? cell.substr(1)
           : cell;
}
} // namespace cvg
