// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgCase.h"

#include "base/cvgDigest.h"
#include "base/cvgJoined.h"
#include "marks/cvgArguments.h"
#include "results/cvgContourFile.h"
#include "results/cvgMeshFile.h"
#include "text/cvgText.h"
#include "values/cvgTypedValues.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;


fs::path
Resolve(std::string cell, const fs::path & folder)
{
  std::error_code ignored;
  if (!fs::exists(folder / fs::u8path(cell), ignored))
  {
    std::replace(cell.begin(), cell.end(), '\\', '/');
  }
  return folder / fs::u8path(cell);
}

/** A range or a spacing that was printed as a list, with \c separator between its numbers; any other text as it is. */
std::string
Unlisted(const std::string & cell, const char * separator)
{
  std::vector<std::string> numbers = Split(WithoutNotation(cell), "()[], \\");
  numbers.erase(std::remove(numbers.begin(), numbers.end(), ""), numbers.end());
  return cell.find_first_of("([\\") == std::string::npos ? cell : Join(numbers, separator);
}

/** A spreadsheet takes 2:10 for a time of day, and saves that as 02:10:00 or 2:10:00 AM. */
std::string
RangeIn(const std::string & cell)
{
  const std::string              text = Lower(Unlisted(cell, ":"));
  const bool                     hasHalf = EndsWith(text, "am") || EndsWith(text, "pm");
  const std::vector<std::string> parts = Split(text.substr(0, text.size() - (hasHalf ? 2 : 0)), ":");
  const auto                     hours = ParseInteger(parts[0]);
  const bool                     isTime =
    hours && (parts.size() == 3 ? parts[1].size() == 2 && Trim(parts[2]) == "00" : hasHalf && parts.size() == 2);
  return isTime ? Text(hasHalf ? *hours % 12 + (EndsWith(text, "pm") ? 12 : 0) : *hours, ':', parts[1])
                : Unlisted(cell, ":");
}

/** Takes a cell as the command line takes the value of a flag. */
void
Take(Case & entry, const std::string & flag, const std::string & cell)
{
  const auto & all = AllArguments();
  const auto   argument = std::find_if(all.begin(), all.end(), [&](const Argument & a) { return a.flag == flag; });
  const auto   kind = argument->option != nullptr ? std::optional(argument->option->kind) : std::nullopt;
  if (flag == "--object" && !entry.request.objects.empty())
  {
    // It names the row's one object, whose points may have been taken already.
    TypedRequest named;
    argument->take(named, cell);
    entry.request.objects[0].label = named.objects[0].label;
    entry.request.objects[0].name = named.objects[0].name;
    return;
  }
  if (kind == ValueKind::Numbers)
  {
    entry.request.options[argument->option->name] = ParseSpacing(Unlisted(cell, " "), true, entry.decimalComma);
    return;
  }
  if (kind == ValueKind::Range)
  {
    argument->take(entry.request, RangeIn(cell));
    return;
  }
  for (const std::string & part : kind == ValueKind::Words
                                    ? Map(Split(cell, argument->option->words.empty() ? ";,|+" : ";,|+ "), Trim)
                                    : std::vector{ cell })
  {
    if (!part.empty())
    {
      argument->take(entry.request, argument->form == "FILE" ? Resolve(part, entry.folder).u8string() : part);
    }
  }
}

/** Takes a cell that names one of some choices. Tables have columns of their own, such as a radiologist's word for a
 * lesion's shape, so any other text is only warned of. */
std::string
Choice(Case & entry, const std::string & column, const std::vector<std::string> & choices)
{
  const std::string cell = entry.Cell(column);
  std::string       word = Lower(cell.substr(cell.rfind('.', 0) == 0 ? 1 : 0));
  if (std::find(choices.begin(), choices.end(), word) != choices.end())
  {
    entry.content += '\n' + column + ' ' + word;
    return word;
  }
  if (!cell.empty())
  {
    entry.unused.insert(column);
    entry.warnings.push_back(
      Text("the ", column, " cell ", Quoted(cell), " is none of ", Join(choices, ", "), ", so it was not used"));
  }
  return "";
}

/** Whether a size can change the result. It cannot beside boundary points other than a diameter. */
bool
NeedsSize(const Case & entry)
{
  try
  {
    return entry.Cell("boundary").empty() ||
           (entry.Cell("inside").empty() && ParsePoints(entry.Cell("boundary")).size() == 2);
  }
  catch (const InputError &)
  {
    return false;
  }
}

/** Takes the cells of the box, the hints and the files beside the image.
 *
 * A table may have had columns of these names for its own use. So beside clicks, a cell that cannot be what its column
 * names is only warned of. */
void
TakeGestures(Case & entry, bool hasClicks)
{
  for (const std::string column : { "box", "size", "alternative", "scribbles", "initial", "probability" })
  {
    const std::string text = entry.Cell(column);
    if (text.empty())
    {
      continue;
    }
    entry.unused.insert(column);
    try
    {
      const bool isFile = column == "scribbles" || column == "initial" || column == "probability";
      if (isFile && (fs::u8path(text).extension().empty() || ParseNumber(text)))
      {
        throw InputError(Quoted(text) + " is not a file's name; give the path of an image");
      }
      if (column != "size" || NeedsSize(entry))
      {
        Take(entry, "--" + column, text);
        entry.content += Text('\n', column, ' ', text);
        entry.unused.erase(column);
      }
    }
    catch (const InputError & error)
    {
      if (!hasClicks)
      {
        entry.error = Text("the ", column, " cell: ", error.what());
        return;
      }
      entry.warnings.push_back(Text("the ", column, " cell was not used: ", error.what()));
    }
  }
}

} // namespace

std::string
FileName(const std::string & text)
{
  std::string name(Truncate(text, 100));
  for (char & c : name)
  {
    const auto code = static_cast<unsigned char>(c);
    c = code >= 0x80 || std::isalnum(code) != 0 || ((c == '-' || c == '.') && &c != name.data()) ? c : '_';
  }
  return name;
}

const std::vector<std::string> &
PlainColumns()
{
  static const std::vector<std::string> columns{ "id",          "image",     "series",  "spacing",     "boundary",
                                                 "inside",      "outside",   "slices",  "box",         "size",
                                                 "alternative", "scribbles", "initial", "probability", "shape",
                                                 "mesh",        "contour",   "channel" };
  return columns;
}

std::string
Case::Cell(const std::string & column) const
{
  const auto found = cells.find(column);
  return found == cells.end() ? "" : found->second;
}

Case::Case(Cells given, fs::path start, bool commaIsDecimal)
  : cells(std::move(given))
  , folder(std::move(start))
  , decimalComma(commaIsDecimal)
{
  const std::vector<std::string> first(PlainColumns().begin(), PlainColumns().begin() + 8);
  request.image = Resolve(Cell("image"), folder);
  transform = Cell("transform").empty() ? fs::path() : Resolve(Cell("transform"), folder);
  content = Join(Map(first, [this](const std::string & column) { return Cell(column); }), "\n");

  // A row with clicks is named after those alone, whatever else its table holds.
  const std::string clicked = Cell("boundary").empty() && Cell("inside").empty() ? "" : content;
  TakeGestures(*this, !clicked.empty());
  for (const Argument & argument : AllArguments())
  {
    content += Cell(argument.flag).empty() ? "" : Text('\n', argument.flag, ' ', Cell(argument.flag));
  }
  const std::string stem = Split(request.image.filename().u8string(), ".")[0];
  id = Cell("id").empty() ? FileName(stem) + '-' + Digest(clicked.empty() ? content : clicked).substr(8)
                          : FileName(Cell("id"));
  if (const std::string shape = Choice(*this, "shape", OptionNamed("shape").words); !shape.empty())
  {
    request.options["shape"] = shape;
  }
  mesh = Choice(*this, "mesh", MeshFormats());
  contour = Choice(*this, "contour", Joined(ContourFormats(), { "mrk.json", "rtstruct.dcm" }));
  if (!Cell("channel").empty())
  {
    channels = Map(Split(Cell("channel"), ";,|+"), Trim);
    content += "\nchannel " + Cell("channel");
  }
  try
  {
    if (Cell("image").empty() || !error.empty())
    {
      throw InputError(Cell("image").empty() ? "the image cell is empty; give a path" : error);
    }
    for (auto column = first.begin() + 2; column != first.end(); ++column)
    {
      if (!Cell(*column).empty())
      {
        Take(*this, "--" + *column, Cell(*column));
      }
    }
    for (const Argument & argument : AllArguments())
    {
      if (!Cell(argument.flag).empty())
      {
        WithContext("the " + argument.flag + " cell: ", [&] { Take(*this, argument.flag, Cell(argument.flag)); });
      }
    }
  }
  catch (const InputError & refusal)
  {
    error = refusal.what();
  }
}
} // namespace cvg
