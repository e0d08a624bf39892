// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgCohort.h"

#include "base/cvgJoined.h"
#include "marks/cvgArguments.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
/** Whether one slip of the fingers makes one word of the other. Short words often differ in one letter, as "site" and
 * "size" do, so there a wrong letter is no slip. */
bool
IsSlipOf(std::string typed, std::string word)
{
  constexpr std::size_t shortWord = 5;
  const bool            isShort = word.size() <= shortWord;
  const auto same = std::mismatch(typed.begin(), typed.end(), word.begin(), word.end()).first - typed.begin();
  typed.erase(0, same);
  word.erase(0, same);
  const auto after = [](const std::string & text, std::size_t count) {
    return text.substr(std::min(count, text.size()));
  };
  const bool swapped = typed.size() > 1 && typed[1] + (typed[0] + after(typed, 2)) == word;
  return swapped || after(typed, 1) == word || typed == after(word, 1) ||
         (!isShort && after(typed, 1) == after(word, 1));
}

/** Without dashes, and the "x.." that R makes of them. */
std::string
Bare(const std::string & name)
{
  std::string bare;
  std::copy_if(name.begin() + (name.rfind("x..", 0) == 0 ? 3 : 0),
               name.end(),
               std::back_inserter(bare),
               [](unsigned char c) { return std::isalnum(c) != 0; });
  return bare;
}

/** What a column of the user's own may have been meant as; empty if nothing. */
std::string
MeantAs(const std::string & name, const std::string & firstCell)
{
  const bool dashed =
    name[0] == '-' || name.rfind("x..", 0) == 0 || name.rfind("\u2013", 0) == 0 || name.rfind("\u2014", 0) == 0;
  for (const std::string & column : dashed ? std::vector<std::string>{} : PlainColumns())
  {
    // A slip counts only if the cell would serve, so a column of people's initials is left alone.
    const bool isFile = column == "scribbles" || column == "initial" || column == "probability" || column == "image";
    if (column != "id" && column != name && IsSlipOf(Bare(name), column) &&
        (!isFile || (firstCell.find('.') != std::string::npos && !ParseNumber(firstCell))))
    {
      return column;
    }
  }
  for (const Argument & argument : AllArguments())
  {
    const Option * option = argument.option;
    const bool     holdsChoice =
      option != nullptr && option->PlaceOf(Lower(firstCell)) < static_cast<int>(option->words.size());
    const bool isLike =
      IsSlipOf(Bare(name), Bare(argument.flag)) || (option != nullptr && Bare(name) == Bare(option->name));
    const bool isLong =
      Bare(argument.flag).size() > 7 && Bare(name) != Bare(argument.flag) && Bare(name) + 's' != Bare(argument.flag);
    if (isLike && (dashed || holdsChoice || (isLong && option != nullptr)))
    {
      return argument.flag;
    }
  }
  return dashed ? "an option" : "";
}

/** The columns that are read, by name. A flag's column stands in for a plain one, which is then the user's. */
std::map<std::string, std::size_t>
ColumnsRead(const Table & table)
{
  std::map<std::string, std::size_t> columns;
  for (const std::string & name :
       Joined(PlainColumns(), Map(AllArguments(), [](const Argument & a) { return a.flag; })))
  {
    if (const auto column = table.Column(name); column && !table.Column("--" + name))
    {
      columns[name] = *column;
    }
  }
  return columns;
}

bool
HasImagesAndMarks(const Table & table)
{
  const std::array starts{ "boundary", "inside", "box", "scribbles", "initial", "probability" };
  const auto       has = [&](const std::string & name) { return table.Column(name) || table.Column("--" + name); };
  return table.Column("image") &&
         (std::any_of(starts.begin(), starts.end(), has) || table.Column("--diameter") || table.Column("--centre") ||
          table.Column("--points") || table.Column("--mask") || table.Column("--request"));
}
} // namespace

void
MakeIdsUnique(std::vector<Case> & cases)
{
  std::map<std::string, int> uses;
  std::set<std::string>      taken;
  for (Case & entry : cases)
  {
    for (const std::string name = entry.id; !taken.insert(Lower(entry.id)).second;)
    {
      entry.id = Text(name, '-', ++uses[Lower(name)] + 1);
    }
  }
}

Cohort::Cohort(std::string_view text, const std::filesystem::path & folder)
{
  const Table table(
    text, HasImagesAndMarks, "the columns image, and boundary or inside (or box, scribbles, initial or probability)");
  if (table.Rows().empty())
  {
    throw InputError("there are no rows below the header; add one for each image");
  }
  std::map<std::string, std::size_t> columns = ColumnsRead(table);
  for (const Row & row : table.Rows())
  {
    Cells cells;
    for (const auto & [name, column] : columns)
    {
      cells[name] = name != "id" && IsMissing(row.Cell(column)) ? "" : CellText(row.Cell(column));
    }
    Case & entry = cases.emplace_back(std::move(cells), folder, table.Delimiter() != ',');
    lines.push_back(row.line);
    try
    {
      table.CheckWidth(row);
    }
    catch (const InputError & error)
    {
      entry.error = error.what();
    }
  }

  MakeIdsUnique(cases);
  for (const Case & entry : cases)
  {
    std::for_each(entry.unused.begin(), entry.unused.end(), [&](const std::string & name) { columns.erase(name); });
  }
  ownCells.resize(cases.size());
  for (std::size_t column = 0; column < table.Names().size(); ++column)
  {
    const std::string & name = table.Names()[column];
    if (name.empty() || columns.count(name) > 0)
    {
      continue;
    }
    ownNames.emplace(name, ownColumns.size());
    ownColumns.push_back(CellText(table.Titles()[column]));
    std::string firstCell;
    for (std::size_t i = 0; i < cases.size(); ++i)
    {
      ownCells[i].push_back(CellText(table.Rows()[i].Cell(column)));
      firstCell = firstCell.empty() ? ownCells[i].back() : firstCell;
    }
    const bool isPlain = std::find(PlainColumns().begin(), PlainColumns().end(), name) != PlainColumns().end();
    if (const std::string meant = isPlain ? "" : MeantAs(name, firstCell); !meant.empty())
    {
      warnings.push_back(Text("the column ",
                              Quoted(ownColumns.back()),
                              " is taken as your own and changes no result; if you meant ",
                              meant,
                              ", name it ",
                              meant == "an option" ? "by its flag in segment --help" : "so"));
    }
  }
}

std::string
Cohort::Noted(std::size_t row, const std::string & name) const
{
  const auto        column = ownNames.find(name);
  const std::string cell = column == ownNames.end() ? "" : ownCells.at(row).at(column->second);

  // NA may be a subject's initials.
  return name != "subject" && IsMissing(cell) ? "" : cell;
}
} // namespace cvg
