// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomFolder.h"

#include "base/cvgError.h"
#include "dicom/cvgFraming.h"
#include "text/cvgText.h"

#include <fstream>
#include <set>

namespace cvg
{
Warnings
CheckDicomFolder(const std::filesystem::path & folder)
{
  namespace fs = std::filesystem;
  Warnings        warnings;
  std::error_code ignored;
  for (const auto & entry : std::set(fs::directory_iterator(folder, ignored), fs::directory_iterator()))
  {
    const std::string name = Decode(entry.path().filename().string());
    if (!entry.is_regular_file(ignored))
    {
      continue;
    }
    std::ifstream stream(entry.path(), std::ios::binary);
    if ((!stream || entry.file_size(ignored) == 0) && name[0] != '.')
    {
      warnings.push_back(name + " is empty or unreadable and was left out; if it is a slice, copy the series again");
    }
    else if (HasDicomPreamble(stream) && CheckFraming(stream) == Framing::CutShort)
    {
      throw InputError(name + " is cut short or damaged; copy the series again");
    }
  }
  return warnings;
}

std::size_t
ChooseSeries(const std::vector<SeriesSummary> & all, const std::string & wanted)
{
  if (all.empty())
  {
    throw InputError("it holds no DICOM image; give the folder with the slices themselves, or an image file");
  }
  std::vector<std::size_t> matches;
  std::string              list;
  for (std::size_t i = 0; i < all.size(); ++i)
  {
    if (all[i].uid == wanted && !wanted.empty())
    {
      return i;
    }
    if (EndsWith(all[i].uid, wanted))
    {
      matches.push_back(i);
    }
    list += Text("\n  ", all[i].uid, "  ", Quoted(all[i].description), ", ", all[i].files, " files");
  }
  if (matches.size() != 1)
  {
    throw InputError(
      Text("it holds ",
           all.size(),
           " DICOM series",
           wanted.empty() ? "" : Text(", and the UID of ", matches.size(), " ends with ", Quoted(wanted)),
           "; give the end of one's UID in the option, or the table's column, \"series\":",
           list));
  }
  return matches[0];
}

std::string
UnusedSeriesWarning(const std::string & wanted)
{
  return Text("the series ", Quoted(wanted), " was not used, as the image is no folder; give the folder of its slices");
}
} // namespace cvg
