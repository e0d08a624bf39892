// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgCohortRun.h"

#include "base/cvgJoined.h"
#include "base/cvgVersion.h"
#include "cohort/cvgMeasurementTable.h"
#include "results/cvgMeshFile.h"
#include "results/cvgResultWriter.h"
#include "results/cvgReviewPage.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

constexpr const char * TableName = "measurements.csv";
constexpr const char * GrowthName = "growth.csv";
constexpr const char * ReviewName = "review.html";

Cohort
ReadCohort(const fs::path & table)
{
  Warnings          warnings;
  const std::string text = ReadText(table, &warnings);
  Cohort            cohort = WithContext(table.u8string() + ": ", [&] { return Cohort(text, table.parent_path()); });
  cohort.warnings = Joined(warnings, cohort.warnings);
  return cohort;
}

/** The user's own columns follow ours. One whose name is taken gets "input_" before it. */
std::vector<std::string>
HeaderWith(const std::vector<std::string> & own)
{
  std::vector<std::string> header = MeasurementColumns();
  for (std::string name : own)
  {
    while (
      std::any_of(header.begin(), header.end(), [&](const std::string & other) { return Lower(other) == Lower(name); }))
    {
      name.insert(0, "input_");
    }
    header.push_back(name);
  }
  return Map(header, Disarmed);
}

/** Warns of two rows that are about the same ball in one image. */
Warnings
NoteDoubles(const Cohort & cohort, std::vector<Cells> & rows)
{
  Warnings                                                                                             warnings;
  std::map<std::pair<fs::path, std::string>, std::vector<std::pair<std::size_t, std::vector<double>>>> images;
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    const auto ball =
      Map(Split(rows[row]["ball"], " "), [](const std::string & word) { return ParseNumber(word).value_or(NAN); });
    std::error_code ignored;
    auto &          others =
      images[{ fs::weakly_canonical(cohort.cases[row].request.image, ignored), cohort.cases[row].Cell("series") }];
    const auto twin = std::find_if(others.begin(), others.end(), [&](const auto & other) {
      const std::vector<double> & b = other.second;
      return ball.size() == 4 && std::hypot(ball[0] - b[0], ball[1] - b[1], ball[2] - b[2]) + std::abs(ball[3] - b[3]) <
                                   0.5 * std::max(ball[3], b[3]);
    });
    if (twin != others.end())
    {
      warnings.push_back(Text("lines ",
                              cohort.lines[twin->first],
                              " and ",
                              cohort.lines[row],
                              " outline the same object, so it is entered twice; remove one, or correct its marks"));
      for (const std::size_t each : { twin->first, row })
      {
        AddMessage(rows[each], warnings.back());
        rows[each]["doubtful"] = "true";
      }
    }
    else if (ball.size() == 4)
    {
      others.emplace_back(row, ball);
    }
  }
  return warnings;
}
} // namespace

CohortRun::CohortRun(const fs::path & table, CohortPlan plan, const Codecs & codecs)
  : CohortRun(ReadCohort(table), table, std::move(plan), codecs)
{}

CohortRun::CohortRun(Cohort cohort, const fs::path & table, CohortPlan plan, const Codecs & codecs)
  : m_Cohort(std::move(cohort))
  , m_Plan(std::move(plan))
  , m_Rows(m_Cohort.cases.size())
{
  for (std::string * extension : { &m_Plan.mask, &m_Plan.mesh, &m_Plan.contour })
  {
    extension->erase(0, extension->rfind('.', 0) == 0 ? 1 : 0);
    *extension = extension == &m_Plan.mask ? *extension : Lower(*extension);
  }
  Options().With(m_Plan.options);
  CheckOutputMask("ID." + m_Plan.mask, nullptr, codecs);
  CheckOutputContour("ID." + (m_Plan.contour.empty() ? "csv" : m_Plan.contour), nullptr, codecs);
  CheckMeshFormat("ID." + (m_Plan.mesh.empty() ? "stl" : m_Plan.mesh));
  OutputFiles({ table }).Check(m_Plan.folder / TableName);
  if (m_Plan.follow)
  {
    OutputFiles({ table }).Check(m_Plan.folder / GrowthName);
    m_Courses.emplace(m_Cohort);
  }
  std::error_code       error;
  std::set<std::string> parts{ "masks", "records" };
  for (const Case & entry : m_Cohort.cases)
  {
    m_Images.insert(fs::weakly_canonical(entry.request.image, error));
    parts.insert({ (entry.mesh + m_Plan.mesh).empty() ? "masks" : "meshes",
                   (entry.contour + m_Plan.contour).empty() ? "masks" : "contours" });
  }
  for (const std::string & part : parts)
  {
    fs::create_directories(m_Plan.folder / part, error);
    if (error)
    {
      throw InputError(Text(
        "cannot create the folder ", (m_Plan.folder / part).u8string(), " (", error.message(), "); choose another"));
    }
  }
  m_Lock = std::make_shared<FolderLock>(m_Plan.folder);
}

RowJob
CohortRun::JobOf(std::size_t row) const
{
  const std::size_t first = m_Courses ? m_Courses->FirstOf(row) : row;
  return { m_Cohort.cases.at(row), m_Plan, first == row ? std::nullopt : std::optional(m_Cohort.cases[first]) };
}

std::vector<std::vector<std::size_t>>
CohortRun::Groups() const
{
  const std::vector<std::string>        scans = Map(m_Cohort.cases, ScanOf);
  std::map<std::string, std::size_t>    places;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t row = 0; row < scans.size(); ++row)
  {
    const auto place = places.try_emplace(scans[m_Courses ? m_Courses->FirstOf(row) : row], groups.size()).first;
    groups.resize(places.size());
    groups[place->second].push_back(row);
  }
  for (std::vector<std::size_t> & rows : groups)
  {
    std::stable_sort(rows.begin(), rows.end(), [&](std::size_t a, std::size_t b) { return scans[a] < scans[b]; });
  }
  return groups;
}

bool
CohortRun::MaskIsAnImage(const RowJob & job) const
{
  std::error_code ignored;
  return m_Images.count(fs::weakly_canonical(m_Plan.folder / fs::u8path(job.MaskName()), ignored)) > 0;
}

bool
CohortRun::IsPending(std::size_t row, const Codecs & codecs)
{
  const RowJob job = JobOf(row);
  try
  {
    if (!job.entry.error.empty())
    {
      throw InputError(job.entry.error);
    }
    if (MaskIsAnImage(job))
    {
      throw InputError(Text("the mask ",
                            (m_Plan.folder / fs::u8path(job.MaskName())).u8string(),
                            " would replace an image of the table; choose another folder"));
    }
    m_Rows[row].cells = job.Stored(codecs);
    m_Rows[row].resumed = !m_Rows[row].cells.empty();
  }
  catch (const std::exception & error)
  {
    Fail(row, error.what());
  }
  return m_Rows[row].cells.empty() || (m_Rows[row].resumed && m_Plan.review && !fs::exists(job.ThumbnailPath()));
}

void
CohortRun::Succeed(std::size_t row, Cells cells)
{
  m_Rows.at(row).cells = std::move(cells);
}

void
CohortRun::Fail(std::size_t row, const std::string & cause)
{
  const RowJob    job = JobOf(row);
  std::error_code ignored;
  const bool kept = fs::is_regular_file(m_Plan.folder / fs::u8path(job.MaskName()), ignored) && !MaskIsAnImage(job);
  const std::string message =
    Text("line ", m_Cohort.lines[row], ": ", cause, kept ? " | " + job.MaskName() + " is from an earlier run" : "");
  m_Rows[row] = { { { "status", "failed" }, { "message", message }, { "software_version", Version } }, cause };
}

void
CohortRun::WriteReview(const std::vector<Cells> & rows) const
{
  const auto reviewed = [&](std::size_t row) {
    const bool isShown = m_Rows[row].failure.empty() && fs::exists(JobOf(row).ThumbnailPath());
    return ReviewedRow{ rows[row],
                        isShown ? ReadText(JobOf(row).ThumbnailPath()) : "",
                        SaysYes(m_Cohort.Noted(row, "checked")) };
  };
  std::vector<ReviewedObject> objects;
  for (const Courses::Lesion & lesion : m_Courses ? m_Courses->Lesions() : std::vector<Courses::Lesion>())
  {
    objects.push_back({ lesion.subject + (lesion.name.empty() ? "" : ", lesion " + lesion.name) +
                          (lesion.isNode ? " (lymph node)" : ""),
                        Map(lesion.rows, reviewed) });
  }
  for (std::size_t row = 0; row < rows.size() && !m_Courses; ++row)
  {
    objects.push_back({ CellText(rows[row].at("id")), { reviewed(row) } });
  }
  WriteWhole(m_Plan.folder / ReviewName, FormatReviewPage(objects));
}

CohortRun::Summary
CohortRun::Finish() const
{
  for (const char * part : { "masks", "meshes", "contours", "records", "earlier" })
  {
    OutputFiles::RemoveLeftovers(m_Plan.folder / part);
  }
  Summary                    summary{ m_Plan.folder / TableName };
  std::map<std::string, int> rowsOfVersion;
  std::string                text = CsvLine(HeaderWith(m_Cohort.ownColumns)) + '\n';
  std::vector<Cells>         rows;
  for (const Case & entry : m_Cohort.cases)
  {
    Cells & cells = rows.emplace_back(m_Rows[rows.size()].cells);
    cells["id"] = Disarmed(entry.Cell("id").empty() ? entry.id : entry.Cell("id"));
    cells["image"] = Disarmed(entry.Cell("image"));
  }
  if (m_Courses)
  {
    m_Courses->Assess(m_Cohort, rows);
  }
  if (m_Courses || m_Plan.review)
  {
    summary.warnings = NoteDoubles(m_Cohort, rows);
  }
  for (std::size_t i = 0; i < m_Rows.size(); ++i)
  {
    const Case & entry = m_Cohort.cases[i];
    Cells &      cells = rows[i];
    const auto   own =
      Map(m_Cohort.ownCells[i], [](const std::string & cell) { return ParseNumber(cell) ? cell : Disarmed(cell); });
    text +=
      CsvLine(Joined(Map(MeasurementColumns(), [&](const std::string & name) { return cells[name]; }), own)) + '\n';
    if (!m_Rows[i].failure.empty())
    {
      summary.failures[entry.id] = m_Rows[i].failure;
      continue;
    }
    ++summary.done;
    summary.resumed += m_Rows[i].resumed ? 1 : 0;
    ++rowsOfVersion[cells["software_version"]];
  }
  WriteWhole(summary.table, text);
  if (m_Courses)
  {
    WriteWhole(m_Plan.folder / GrowthName, m_Courses->FormatTable(rows));
  }
  if (m_Plan.review)
  {
    WriteReview(rows);
  }
  if (rowsOfVersion.size() > rowsOfVersion.count(Version))
  {
    const auto counts = Map(std::vector<std::pair<std::string, int>>(rowsOfVersion.begin(), rowsOfVersion.end()),
                            [](const auto & rows) { return Text(rows.second, " by version ", rows.first); });
    summary.warnings.push_back(
      Text(rowsOfVersion.size() > 1 ? "the rows are of mixed versions" : "the rows are of another version",
           ", whose numbers may differ (",
           Join(counts, ", "),
           "); --redo, or redo=True, computes them again with ",
           Version));
  }
  return summary;
}
} // namespace cvg
