// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgCohortRun.h"

#include "base/cvgError.h"
#include "cohort/cvgMeasurementTable.h"
#include "results/cvgMeshFile.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"
#include "values/cvgNames.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

constexpr const char * TableName = "measurements.csv";

fs::path
RecordOf(const RowFiles & row)
{
  return row.folder / "records" / fs::u8path(row.entry.id + ".txt");
}

/** In the row's own format, or else the run's; empty if neither has one. */
std::string
OptionalName(const char * part, const Case & entry, const std::string & own, const std::string & ofTheRun)
{
  return (own + ofTheRun).empty() ? "" : part + entry.id + '.' + (own.empty() ? ofTheRun : own);
}

void
WriteWhole(const fs::path & path, const std::string & text)
{
  OutputFiles files;
  WriteText(files.Stage(path), text);
  files.Commit();
}
} // namespace

std::string
DescribeOptions(const Settings &                 settings,
                const Extent &                   extent,
                Space                            space,
                const std::vector<std::string> & channels)
{
  const auto number = [](auto choice) { return Text(static_cast<int>(choice), ' '); };
  return Text(number(settings.model),
              number(settings.convex),
              number(settings.cost),
              number(settings.additions.Code()),
              number(space),
              number(extent.axis.value_or(-1)),
              number(extent.thirdAxisIsTime),
              FormatNumber(settings.curvatureRadius),
              ' ',
              FormatNumber(settings.landmarkTolerance),
              ' ',
              settings.maximumIterations,
              extent.shape == ShapeRequest::Auto ? "" : ' ' + WordFor(extent.shape),
              channels.empty() ? "" : " channels " + Join(channels, "\n") + '\n');
}

std::string
RowFiles::StoredLine() const
{
  std::error_code ignored;
  const bool      stored =
    fs::is_regular_file(RecordOf(*this), ignored) && fs::is_regular_file(folder / fs::u8path(mask), ignored);
  const std::string record = stored ? ReadText(RecordOf(*this)) : "";
  return Join(
    Map(fingerprints, [&](const std::string & fingerprint) { return LineOfRecord(record, fingerprint, folder); }), "");
}

void
RowFiles::Forget() const
{
  fs::remove(RecordOf(*this));
}

std::string
RowFiles::Store(const ObjectResult & result, const ImageFile & image, const Warnings & warnings) const
{
  std::string line =
    MeasurementsLine(entry, mask, result.KeySurface() != nullptr ? mesh : "", contour, result, image, warnings);
  WriteWhole(RecordOf(*this), FormatRecord(fingerprints[0], line));
  return line;
}

CohortRun::CohortRun(const fs::path &      table,
                     fs::path              folder,
                     const CohortFormats & formats,
                     const std::string &   options,
                     const std::string &   formerOptions,
                     Warnings &            warnings)
  : m_Folder(std::move(folder))
  , m_Formats{ formats.mask, Lower(formats.mesh), Lower(formats.contour) }
  , m_Options{ options + m_Formats.mask + m_Formats.mesh +
               (formats.contour.empty() ? "" : " contour " + m_Formats.contour) }
  , m_Cases(ReadCohort(table, warnings))
  , m_Lines(m_Cases.size())
{
  if (!formerOptions.empty())
  {
    m_Options.push_back(formerOptions);
  }
  if (!m_Formats.mesh.empty())
  {
    CheckMeshFormat("ID." + m_Formats.mesh);
  }
  OutputFiles({ table }).Check(m_Folder / TableName);
  std::error_code       error;
  std::set<std::string> parts{ "masks", "records" };
  for (const Case & entry : m_Cases)
  {
    m_Images.insert(fs::weakly_canonical(entry.image, error));
    parts.insert({ (entry.mesh + m_Formats.mesh).empty() ? "masks" : "meshes",
                   (entry.contour + m_Formats.contour).empty() ? "masks" : "contours" });
  }
  for (const std::string & part : parts)
  {
    fs::create_directories(m_Folder / part, error);
    if (error)
    {
      throw InputError(
        Text("cannot create the folder ", (m_Folder / part).u8string(), " (", error.message(), "); choose another"));
    }
  }
}

std::string
CohortRun::MaskName(const Case & entry) const
{
  return "masks/" + entry.id + '.' + m_Formats.mask;
}

bool
CohortRun::MaskIsAnImage(const Case & entry) const
{
  std::error_code ignored;
  return m_Images.count(fs::weakly_canonical(m_Folder / fs::u8path(MaskName(entry)), ignored)) > 0;
}

RowFiles
CohortRun::FilesOf(std::size_t row) const
{
  const Case & entry = m_Cases.at(row);
  if (!entry.error.empty())
  {
    throw InputError(entry.error);
  }
  if (MaskIsAnImage(entry))
  {
    throw InputError(Text("the mask ",
                          (m_Folder / fs::u8path(MaskName(entry))).u8string(),
                          " would replace an image of the table; choose another folder"));
  }
  return { entry,
           m_Folder,
           MaskName(entry),
           OptionalName("meshes/", entry, entry.mesh, m_Formats.mesh),
           OptionalName("contours/", entry, entry.contour, m_Formats.contour),
           Map(m_Options, [&](const std::string & options) { return Fingerprint(entry, options); }) };
}

void
CohortRun::Succeed(std::size_t row, const std::string & line)
{
  m_Lines.at(row) = line;
}

void
CohortRun::Fail(std::size_t row, const std::string & cause)
{
  const Case &    entry = m_Cases.at(row);
  std::error_code ignored;
  const bool      kept = fs::is_regular_file(m_Folder / fs::u8path(MaskName(entry)), ignored) && !MaskIsAnImage(entry);
  m_Lines[row] = FailureLine(entry, cause, kept ? MaskName(entry) : "");
}

fs::path
CohortRun::Finish() const
{
  for (const char * part : { "masks", "meshes", "contours", "records" })
  {
    OutputFiles::RemoveLeftovers(m_Folder / part);
  }
  WriteWhole(m_Folder / TableName, MeasurementsHeader() + Join(m_Lines, ""));
  return m_Folder / TableName;
}
} // namespace cvg
