// SPDX-License-Identifier: Apache-2.0
#include "formats/cvgCohort.h"

#include "base/cvgError.h"
#include "formats/cvgImageHeader.h"
#include "formats/cvgMeshFile.h"
#include "formats/cvgNames.h"
#include "formats/cvgTable.h"
#include "formats/cvgText.h"

#include <iomanip>
#include <map>
#include <set>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** Keeps letters, digits and all that is not ASCII. */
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

/** Sixteen hexadecimal digits that change with the text. */
std::string
Digest(std::string_view text)
{
  // Fowler, Noll and Vo's hash, which unlike std::hash is the same in every build.
  std::uint64_t hash = 14695981039346656037ULL;
  for (const char c : text)
  {
    hash = (hash ^ static_cast<unsigned char>(c)) * 1099511628211ULL;
  }
  return Text(std::hex, std::setw(16), std::setfill('0'), hash);
}

std::string
Stamp(const fs::path & file)
{
  std::error_code ignored;
  return Text(file.filename().string(),
              ' ',
              fs::file_size(file, ignored),
              ' ',
              fs::last_write_time(file, ignored).time_since_epoch().count(),
              '\n');
}

/** Takes a cell that names one of some choices. Tables have columns of their own, such as a radiologist's word for a
 * lesion's shape, so any other text is only warned of. */
std::string
Choice(Case & entry, const std::string & column, const std::string & cell, const std::vector<std::string> & choices)
{
  std::string word = Lower(cell.substr(cell.rfind('.', 0) == 0 ? 1 : 0));
  if (std::find(choices.begin(), choices.end(), word) != choices.end())
  {
    entry.content += '\n' + column + ' ' + word;
    return word;
  }
  if (!cell.empty())
  {
    entry.warnings.push_back(
      Text("the ", column, " cell ", Quoted(cell), " is none of ", Join(choices, ", "), ", so it was not used"));
  }
  return "";
}
} // namespace

std::vector<Case>
ParseCohort(std::string_view text, const fs::path & folder)
{
  const Table table(
    text,
    [](const Table & t) { return t.Column("image") && (t.Column("boundary") || t.Column("inside")); },
    "the columns image, and boundary or inside");
  if (table.Rows().empty())
  {
    throw InputError("there are no rows below the header; add one for each image");
  }
  std::vector<Case>          cases;
  std::map<std::string, int> uses;
  std::set<std::string>      taken;
  for (const Row & row : table.Rows())
  {
    const auto cell = [&](const char * name) { return CellText(row.Cell(table.Column(name))); };
    Case &     entry = cases.emplace_back();
    entry.line = row.line;
    entry.imageCell = cell("image");
    entry.image = Resolve(entry.imageCell, folder);
    entry.series = cell("series");
    entry.content = Join(
      Map(std::vector{ "id", "image", "series", "spacing", "boundary", "inside", "outside", "slices" }, cell), "\n");
    const std::string stem = Split(entry.image.filename().u8string(), ".")[0];
    const std::string name =
      cell("id").empty() ? FileName(stem) + '-' + Digest(entry.content).substr(8) : FileName(cell("id"));
    for (entry.id = name; !taken.insert(Lower(entry.id)).second;)
    {
      entry.id = Text(name, '-', ++uses[Lower(name)] + 1);
    }
    entry.idCell = cell("id").empty() ? entry.id : cell("id");
    entry.shape = Choice(entry, "shape", cell("shape"), NamesOf<ShapeRequest>());
    entry.mesh = Choice(entry, "mesh", cell("mesh"), MeshFormats());
    try
    {
      table.CheckWidth(row);
      if (entry.imageCell.empty())
      {
        throw InputError("the image cell is empty; give a path");
      }
      entry.clicks.boundary = ParsePoints(cell("boundary"));
      entry.clicks.inside = ParsePoints(cell("inside"));
      entry.clicks.outside = ParsePoints(cell("outside"));
      if (!cell("spacing").empty())
      {
        entry.spacing = ParseSpacing(cell("spacing"), true);
      }
      if (!cell("slices").empty())
      {
        entry.slices = ParseSlices(cell("slices"));
      }
    }
    catch (const InputError & error)
    {
      entry.error = error.what();
    }
  }
  return cases;
}

std::vector<Case>
ReadCohort(const fs::path & table, Warnings & warnings)
{
  const std::string text = ReadText(table, &warnings);
  return WithContext(table.string() + ": ", [&] { return ParseCohort(text, table.parent_path()); });
}

std::string
Fingerprint(const Case & entry, const std::string & options)
{
  std::set<std::string> stamps{ Stamp(entry.image), Stamp(DataFile(entry.image, HeaderFields(entry.image))) };
  std::error_code       ignored;
  for (const auto & file : fs::directory_iterator(entry.image, ignored))
  {
    stamps.insert(Stamp(file.path()));
  }
  std::string text = entry.content + '\n' + entry.error + '\n' + options;
  for (const std::string & stamp : stamps)
  {
    text += stamp;
  }
  return Digest(text);
}
} // namespace cvg
