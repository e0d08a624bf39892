// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomFolder.h"

#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgDicomTags.h"
#include "text/cvgText.h"

#include <numeric>
#include <set>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

struct Survey
{
  /** By UID. Only the first file's data is kept, since an export may be large. */
  std::map<std::string, std::vector<DicomFile>> series;

  std::vector<fs::path> damaged;
  std::vector<fs::path> empty;

  void
  Add(const fs::path & path, const Inflate & inflate)
  {
    std::error_code ignored;
    std::ifstream   stream(path, std::ios::binary);
    const bool      bare = stream.peek() == 8; // the group of a first element
    if (!stream || fs::file_size(path, ignored) == 0)
    {
      if (path.filename().u8string()[0] != '.')
      {
        empty.push_back(path);
      }
    }
    else if (HasDicomPreamble(stream) && CheckFraming(stream) == Framing::CutShort)
    {
      damaged.push_back(path);
    }
    else if (bare || HasDicomPreamble(stream))
    {
      // Segmentations and doses have pixels too, and often lie beside their images.
      DataSet           data = ReadDataSet(stream, inflate);
      const std::string modality = data.TextOf(tag::Modality);
      if (data.hasPixels && data.WholeOf(tag::Rows) && modality != "SEG" && modality != "RTDOSE")
      {
        std::vector<DicomFile> & files = series[data.TextOf(tag::SeriesUid)];
        files.push_back({ path, files.empty() ? std::move(data) : DataSet{} });
      }
    }
  }

  std::vector<std::string>
  Matching(const std::string & wanted) const
  {
    std::vector<std::string> byUid;
    std::vector<std::string> byDescription;
    for (const auto & [uid, files] : series)
    {
      if (EndsWith(uid, wanted))
      {
        byUid.push_back(uid);
      }
      if (Lower(Decode(files[0].data.TextOf(tag::SeriesDescription))) == Lower(wanted))
      {
        byDescription.push_back(uid);
      }
    }
    return !wanted.empty() && series.count(wanted) > 0 ? std::vector{ wanted } : byUid.empty() ? byDescription : byUid;
  }
};

std::string
NameIn(const fs::path & folder, const fs::path & file)
{
  return Decode(file.lexically_relative(folder).u8string());
}

/** A scout says so, or is one of a few planes that lie across all the others. */
void
LeaveOutScouts(std::vector<DicomFile> & files, Warnings & warnings)
{
  const auto axesOf = [](const DicomFile & file) { return PlacesOf(file.data)[0].geometry.axes; };
  const auto usual = axesOf(files[files.size() / 2]);
  const auto says = [](const DicomFile & file) {
    return file.data.TextOf(tag::ImageType).find("LOCALIZER") != std::string::npos;
  };
  const auto liesAcross = [&](const DicomFile & file) {
    const auto own = axesOf(file);
    return std::abs(std::inner_product(usual[2].begin(), usual[2].end(), own[2].begin(), 0.0)) < std::cos(Pi / 6);
  };
  const auto all = static_cast<std::ptrdiff_t>(files.size());
  const bool few = 4 * std::count_if(files.begin(), files.end(), liesAcross) <= all;
  const bool some = std::count_if(files.begin(), files.end(), says) < all;
  const auto scouts = std::stable_partition(files.begin(), files.end(), [&](const DicomFile & file) {
    return !(some && says(file)) && !(few && liesAcross(file));
  });
  if (scouts != files.end() && scouts != files.begin())
  {
    warnings.push_back(Text(Decode(scouts->path.filename().u8string()),
                            files.end() - scouts > 1 ? Text(" and ", files.end() - scouts - 1, " more were") : " was",
                            " left out as a scout (localizer), which is not a slice of the series"));
    files.erase(scouts, files.end());
  }
}
} // namespace

std::vector<fs::path>
FilesBelow(const fs::path & folder)
{
  constexpr std::size_t mostFiles = 200000;
  std::vector<fs::path> files;
  std::error_code       error;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error), end;
       entry != end;
       entry.increment(error))
  {
    if (entry.depth() > 0 && entry->is_regular_file(error))
    {
      files.push_back(entry->path());
    }
    if (files.size() > mostFiles)
    {
      throw InputError(Text("it holds more than the limit of ", mostFiles, " files; give the folder of one study"));
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<DicomFile>
FindSeries(const fs::path & folder, const std::string & wanted, const Inflate & inflate, Warnings & warnings)
{
  Survey          survey;
  std::error_code ignored;
  for (const auto & entry : std::set(fs::directory_iterator(folder, ignored), fs::directory_iterator()))
  {
    if (entry.is_regular_file(ignored))
    {
      survey.Add(entry.path(), inflate);
    }
  }
  for (const fs::path & file : survey.Matching(wanted).empty() ? FilesBelow(folder) : std::vector<fs::path>{})
  {
    survey.Add(file, inflate);
  }
  const std::vector<std::string> matches = survey.Matching(wanted);
  std::vector<DicomFile>         files = matches.size() == 1 ? survey.series[matches[0]] : std::vector<DicomFile>{};
  const auto                     liesBeside = [&](const fs::path & other) {
    return std::any_of(files.begin(), files.end(), [&](const DicomFile & file) {
      return file.path.parent_path() == other.parent_path();
    });
  };
  for (const fs::path & file : survey.damaged)
  {
    if (liesBeside(file) || survey.series.empty())
    {
      throw InputError(NameIn(folder, file) + " is cut short or damaged; copy the series again");
    }
  }
  if (survey.series.empty())
  {
    return {};
  }
  if (files.empty())
  {
    std::string list;
    for (const auto & [uid, members] : survey.series)
    {
      const std::string where = NameIn(folder, members[0].path.parent_path());
      list += Text("\n  ",
                   uid,
                   "  ",
                   Quoted(Decode(members[0].data.TextOf(tag::SeriesDescription))),
                   ", ",
                   members.size(),
                   " files",
                   where == "." || where.empty() ? "" : " in " + where);
    }
    throw InputError(
      Text("it holds ",
           survey.series.size(),
           " DICOM series",
           wanted.empty() ? "" : Text(", and the UID of ", matches.size(), " ends with ", Quoted(wanted)),
           "; give the end of one's UID, or its description, in the option or the table's column \"series\":",
           list));
  }
  for (const fs::path & file : survey.empty)
  {
    if (liesBeside(file))
    {
      warnings.push_back(NameIn(folder, file) +
                         " is empty or unreadable and was left out; if it is a slice, copy the series again");
    }
  }
  for (DicomFile & file : files)
  {
    std::ifstream stream(file.path, std::ios::binary);
    file.data = ReadDataSet(stream, inflate);
  }
  LeaveOutScouts(files, warnings);
  return files;
}
} // namespace cvg
