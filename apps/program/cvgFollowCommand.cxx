// SPDX-License-Identifier: Apache-2.0
#include "cvgFollowCommand.h"

#include "cvgCrashGuard.h"
#include "cvgGuardedCodecs.h"
#include "cvgProgressLine.h"

#include "base/cvgJoined.h"
#include "codecs/cvgItkCodecs.h"
#include "cohort/cvgMeasurementTable.h"
#include "results/cvgImageWriter.h"
#include "results/cvgLabelPlanes.h"
#include "results/cvgOverlay.h"
#include "results/cvgReport.h"
#include "results/cvgReviewPage.h"
#include "results/cvgThumbnail.h"
#include "study/cvgStudy.h"
#include "text/cvgText.h"

#include <deque>
#include <iomanip>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** Makes a folder, and removes it again if it stays empty. */
class NewFolder
{
public:
  explicit NewFolder(const fs::path & path)
  {
    std::error_code error;
    for (fs::path level = fs::absolute(path); !fs::exists(level, error) && level.has_relative_path();
         level = level.parent_path())
    {
      m_Made.push_back(level);
    }
    if (fs::create_directories(path, error); error)
    {
      throw InputError(Text("cannot create the folder ", path.u8string(), " (", error.message(), "); choose another"));
    }
  }

  NewFolder(const NewFolder &) = delete;
  NewFolder &
  operator=(const NewFolder &) = delete;

  ~NewFolder()
  {
    std::error_code ignored;
    std::for_each(m_Made.begin(), m_Made.end(), [&](const fs::path & level) { fs::remove(level, ignored); });
  }

private:
  std::vector<fs::path> m_Made;
};

/** A line for each lesion, and one for the response. */
std::string
SummaryOf(const StudyResult & result, const Geometry & geometry, std::size_t number)
{
  std::ostringstream text;
  text << std::setprecision(3);
  const auto [days, assessment, transform] = result.visit.value_or(StudyResult::Visit());
  for (const ObjectResult & object : result.objects)
  {
    text << "visit " << number << ", " << NameOf(object) << ": ";
    if (const Change change = object.change.value_or(Change()); object.IsAbsent())
    {
      text << NameOf(change.finding);
    }
    else
    {
      text << geometry.ReportedVolume(object.surfaces[0].volume) << ' ' << geometry.VolumeUnits();
      if (object.change)
      {
        text << ", " << change.ratio << " times the first (" << change.Interval()[0] << " to " << change.Interval()[1]
             << "): " << NameOf(change.Judge());
      }
    }
    text << (object.doubtful ? "; doubtful\n" : "\n");
  }
  text << (assessment.response
             ? Text("visit ", number, ", response of the target lesions: ", NameOf(*assessment.response), '\n')
             : "");
  return text.str();
}

/** Collects the visits' files as they come. */
class VisitWriter
{
public:
  VisitWriter(const Command & command, const std::vector<fs::path> & inputs)
    : m_Command(command)
    , m_Report(command.destinations.report)
    , m_Inputs(inputs)
    , m_Folder(command.plan.folder)
    , m_Files(inputs)
  {
    CheckOutputReport(m_Report, nullptr, ItkCodecs());
    CheckOutputMask(MaskOf(1, command.plan.mask), nullptr, ItkCodecs());
    m_StagedReport = m_Report.empty() || m_Report == "-" ? fs::path() : m_Files.Stage(m_Report);
  }

  void
  Add(const StudyResult & result, const ImageFile & image)
  {
    const std::size_t   number = m_Reports.size() + 1;
    const std::string & format = m_Command.plan.mask;
    CheckOutputReport(m_Report, &image, ItkCodecs());
    m_StagedReport.empty() ? void() : OutputFiles(image.sources).Check(m_Report);
    fs::path   masks;
    const auto write = [&](const std::string & extension) {
      return ResultWriter({ MaskOf(number, extension) }, image, ItkCodecs(), m_Inputs)
        .WriteAmong(m_Files, result, [&](auto & /*files*/, const Destinations & staged, const auto & /*warnings*/) {
          masks = staged.mask;
        });
    };
    const Warnings warnings = write(format);
    if (IsDicomReport(m_Report))
    {
      HasExtension(masks, { ".seg.dcm" }) ? Warnings() : write("seg.dcm");
      auto & [kept, described] = m_Kept.emplace_back(result, image);
      described.pixels = nullptr;
      described.chunks = nullptr;
      m_Scans.push_back({ &kept, &described, masks });
    }
    m_Reports.push_back(ReportOf(result, image, warnings));
    m_Summary += SummaryOf(result, image.geometry, number);
    PrintWarnings(Map(warnings, [&](const std::string & text) { return Text("visit ", number, ": ", text); }));
    m_Command.plan.review ? AddToReview(result, image) : void();
  }

  void
  Finish()
  {
    if (IsDicomReport(m_Report))
    {
      ItkCodecs().writeDicomReport(m_StagedReport, m_Scans);
    }
    else if (!m_StagedReport.empty())
    {
      WriteText(m_StagedReport, FormatReport(ReportOf(m_Reports)));
    }
    if (m_Command.plan.review)
    {
      WriteText(m_Files.Stage(m_Command.plan.folder / "review.html"), FormatReviewPage(m_Reviewed));
    }
    PrintReport(m_Report == "-" ? FormatReport(ReportOf(m_Reports)) : m_Summary);
    m_Files.Commit();
  }

private:
  fs::path
  MaskOf(std::size_t number, const std::string & extension) const
  {
    return m_Command.plan.folder /
           fs::u8path(Text("visit-", number, extension.rfind('.', 0) == 0 ? "" : ".", extension));
  }

  void
  AddToReview(const StudyResult & result, const ImageFile & image)
  {
    const auto [days, assessment, transform] = result.visit.value_or(StudyResult::Visit());
    for (std::size_t i = 0; i < result.objects.size(); ++i)
    {
      const ObjectResult & object = result.objects[i];
      if (!object.change)
      {
        m_Reviewed.push_back({ NameOf(object), {} });
        m_Fields.push_back(FieldRound(object, true));
      }
      const Record visit{ { "visit", std::isnan(days) ? Text("visit ", m_Reports.size()) : Text("day ", days) },
                          { "days", days },
                          { "recist_sum", assessment.sum },
                          { "target_response", std::string(assessment.response ? NameOf(*assessment.response) : "") },
                          { "message", Join(Joined(image.warnings, object.warnings), " | ") } };
      const Record own =
        Joined(FlatRecord(object, image), object.change ? ChangeRecord(*object.change, days) : Record());
      m_Reviewed[i].rows.push_back(
        { CellsOf(Joined(own, visit)), FormatThumbnail(object, image.View(), m_Fields[i], ItkCodecs()) });
    }
  }

  const Command &       m_Command;
  const fs::path &      m_Report;
  std::vector<fs::path> m_Inputs;
  NewFolder             m_Folder;
  OutputFiles           m_Files;
  fs::path              m_StagedReport;

  std::vector<Json>                             m_Reports;
  std::string                                   m_Summary;
  std::deque<std::pair<StudyResult, ImageFile>> m_Kept;
  std::vector<ReportedScan>                     m_Scans;
  std::vector<ReviewedObject>                   m_Reviewed;
  std::vector<double>                           m_Fields;
};

ImageFile
ReadGuarded(const TypedRequest & request)
{
  const CrashGuard guard("cannot read " + request.image.u8string() + ": " + CrashRemedy);
  ImageFile        image = request.ReadImage(GuardedCodecs(), Extent::AsNeeded);
  Options          options = request.Resolved();
  options.thirdAxisIsTime = image.thirdAxisIsTime;
  FollowUp::Check(image.View(), options);
  return image;
}
} // namespace

int
Follow(const Command & command)
{
  std::vector<fs::path> inputs = Joined(command.request.MarkFiles(), { command.request.image });
  for (const TypedVisit & visit : command.later)
  {
    inputs = Joined(Joined(inputs, visit.request.MarkFiles()), { visit.request.image, visit.transformFile });
  }
  ProgressLine    progress("reading visit 1");
  ImageFile       first = WithContext("visit 1: ", [&] { return ReadGuarded(command.request); });
  const Request   request = command.request.On(first, ItkCodecs(), first.warnings);
  const Execution execution = request.options.MakeExecution(ItkThreads());
  Visits          visits(
    first, first.View(), Study(first.View()).Segment(request, progress.Follow("segmenting visit 1", execution)));
  VisitWriter writer(command, inputs);
  writer.Add(visits.First(), first);
  for (const TypedVisit & visit : command.later)
  {
    const std::string name = Text("visit ", &visit - command.later.data() + 2);
    WithContext(name + ": ", [&] {
      progress.Begin("reading " + name);
      ImageFile         image = ReadGuarded(visit.request);
      const StudyResult result =
        visits.Next(image, image.View(), visit, ItkCodecs(), progress.Follow("matching " + name, execution));
      writer.Add(result, image);
    });
  }
  progress.Begin("writing");
  writer.Finish();
  return 0;
}
} // namespace cvg
