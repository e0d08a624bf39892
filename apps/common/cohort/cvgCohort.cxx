// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgCohort.h"

#include "base/cvgDigest.h"
#include "base/cvgJoined.h"
#include "dicom/cvgDicomFolder.h"
#include "images/cvgImageHeader.h"
#include "results/cvgContourFile.h"
#include "results/cvgMeshFile.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"
#include "values/cvgNames.h"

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

std::string
Stamp(const fs::path & file)
{
  std::error_code ignored;
  return Text(file.filename().u8string(),
              ' ',
              fs::file_size(file, ignored),
              ' ',
              static_cast<std::int64_t>(fs::last_write_time(file, ignored).time_since_epoch().count()),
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

/** 0 for a cell that is not points, which is reported where they are read. */
std::size_t
CountPoints(const std::string & cell)
{
  try
  {
    return ParsePoints(cell).size();
  }
  catch (const InputError &)
  {
    return 0;
  }
}

/** Takes the cells of the box, the hints and the files beside the image. Returns why not, if it cannot.
 *
 * A table may have had columns of these names for its own use. So beside clicks, a cell that cannot be what its column
 * names is only warned of. */
std::string
TakeGestures(Case & entry, const std::function<std::string(const char *)> & cell, const fs::path & folder)
{
  using Taker = std::function<void(const std::string &)>;
  const auto fileInto = [&](fs::path & path) -> Taker {
    return [&](const std::string & text) {
      if (fs::u8path(text).extension().empty() || ParseNumber(text))
      {
        throw InputError(Quoted(text) + " is not a file's name; give the path of an image");
      }
      path = Resolve(text, folder);
    };
  };

  // A size cannot change the result of boundary points other than a diameter, so there it is left to its owner.
  const bool    needsSize = cell("boundary").empty() || (cell("inside").empty() && CountPoints(cell("boundary")) == 2);
  TypedObject & clicks = entry.clicks;
  for (const auto & [column, take] : std::initializer_list<std::pair<const char *, Taker>>{
         { "box", [&](const std::string & text) { clicks.box = ParsePoints(text); } },
         { "size", [&](const std::string & text) { clicks.size = ParseSize(text); } },
         { "alternative", [&](const std::string & text) { clicks.alternative = ParseAlternative(text); } },
         { "scribbles", fileInto(entry.scribbles) },
         { "initial", fileInto(entry.initial) },
         { "probability", fileInto(entry.probability) } })
  {
    try
    {
      if (const std::string text = cell(column); !text.empty() && (needsSize || std::string_view(column) != "size"))
      {
        take(text);
        entry.content += Text('\n', column, ' ', text);
      }
    }
    catch (const InputError & error)
    {
      if (cell("boundary").empty() && cell("inside").empty())
      {
        return Text("the ", column, " cell: ", error.what());
      }
      entry.warnings.push_back(Text("the ", column, " cell was not used: ", error.what()));
    }
  }
  return "";
}
} // namespace

std::vector<Case>
ParseCohort(std::string_view text, const fs::path & folder)
{
  const Table table(
    text,
    [](const Table & t) {
      const std::array starts{ "boundary", "inside", "box", "scribbles", "initial", "probability" };
      return t.Column("image") &&
             std::any_of(starts.begin(), starts.end(), [&](const char * name) { return t.Column(name).has_value(); });
    },
    "the columns image, and boundary or inside (or box, scribbles, initial or probability)");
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

    // A row with clicks is named after those alone, whatever else its table holds.
    const std::string clicked = cell("boundary").empty() && cell("inside").empty() ? "" : entry.content;
    const std::string fault = TakeGestures(entry, cell, folder);
    const std::string stem = Split(entry.image.filename().u8string(), ".")[0];
    const std::string name = cell("id").empty()
                               ? FileName(stem) + '-' + Digest(clicked.empty() ? entry.content : clicked).substr(8)
                               : FileName(cell("id"));
    for (entry.id = name; !taken.insert(Lower(entry.id)).second;)
    {
      entry.id = Text(name, '-', ++uses[Lower(name)] + 1);
    }
    entry.idCell = cell("id").empty() ? entry.id : cell("id");
    entry.shape = Choice(entry, "shape", cell("shape"), NamesOf<ShapeRequest>());
    entry.mesh = Choice(entry, "mesh", cell("mesh"), MeshFormats());
    entry.contour = Choice(entry, "contour", cell("contour"), Joined(ContourFormats(), { "mrk.json", "rtstruct.dcm" }));
    if (!cell("channel").empty())
    {
      entry.channels = Map(Split(cell("channel"), ";,|+"), Trim);
      entry.content += "\nchannel " + cell("channel");
    }
    try
    {
      table.CheckWidth(row);
      if (entry.imageCell.empty())
      {
        throw InputError("the image cell is empty; give a path");
      }
      if (!fault.empty())
      {
        throw InputError(fault);
      }
      entry.clicks.boundary = ParsePoints(cell("boundary"));
      entry.clicks.inside = ParsePoints(cell("inside"));
      entry.clicks.outside = ParsePoints(cell("outside"));
      if (!cell("spacing").empty())
      {
        entry.spacing = ParseSpacing(cell("spacing"), true, table.Delimiter() != ',');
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
  return WithContext(table.u8string() + ": ", [&] { return ParseCohort(text, table.parent_path()); });
}

std::string
Fingerprint(const Case & entry, const std::string & options)
{
  std::set<std::string> stamps{ Stamp(entry.image), Stamp(DataFile(entry.image, HeaderFields(entry.image))) };
  for (const fs::path & file : { entry.scribbles, entry.initial, entry.probability })
  {
    if (!file.empty())
    {
      stamps.insert({ Stamp(file), Stamp(DataFile(file, HeaderFields(file))) });
    }
  }
  std::error_code ignored;
  for (const auto & file : fs::directory_iterator(entry.image, ignored))
  {
    stamps.insert(Stamp(file.path()));
  }
  // Subfolders count unless the folder holds the series itself.
  const auto isSlice = [&](const fs::directory_entry & file) {
    std::ifstream stream =
      file.is_regular_file(ignored) ? std::ifstream(file.path(), std::ios::binary) : std::ifstream();
    return file.path().filename() != "DICOMDIR" && HasDicomPreamble(stream);
  };
  if (fs::is_directory(entry.image, ignored) &&
      (!entry.series.empty() || std::none_of(fs::directory_iterator(entry.image, ignored), {}, isSlice)))
  {
    for (const fs::path & file : FilesBelow(entry.image))
    {
      stamps.insert(Stamp(file));
    }
  }
  std::string text = entry.content + '\n' + entry.error + '\n' + options;
  for (const std::string & stamp : stamps)
  {
    text += stamp;
  }
  return Digest(text);
}
} // namespace cvg
