// SPDX-License-Identifier: Apache-2.0
#include "cvgCommandLine.h"
#include "cvgCrashGuard.h"
#include "cvgFollowCommand.h"
#include "cvgGuardedCodecs.h"
#include "cvgProcess.h"
#include "cvgProgressLine.h"

#include "base/cvgError.h"
#include "codecs/cvgItkCodecs.h"
#include "cohort/cvgCohortRun.h"
#include "results/cvgReport.h"
#include "study/cvgStudy.h"

#include <atomic>
#include <iostream>

namespace
{

int
Segment(const cvg::Command & command)
{
  cvg::ProgressLine              progress("reading");
  std::optional<cvg::CrashGuard> reading(std::in_place,
                                         "cannot read " + command.request.image.u8string() + ": " + cvg::CrashRemedy);
  cvg::ImageFile                 image = command.request.ReadImage(cvg::GuardedCodecs(), cvg::Extent::AsNeeded);
  const cvg::Request             request = command.request.On(image, cvg::ItkCodecs(), image.warnings);
  reading.reset();
  cvg::Destinations destinations = command.destinations;
  const bool        print = destinations.report == "-";
  if (print)
  {
    destinations.report.clear();
  }
  const cvg::ResultWriter writer(destinations, image, cvg::ItkCodecs(), command.request.MarkFiles());

  cvg::StudyResult result;
  try
  {
    result = cvg::Study(image.View())
               .Segment(request,
                        progress.Follow(request.given ? "measuring" : "segmenting",
                                        request.options.MakeExecution(cvg::ItkThreads())));
  }
  catch (const std::exception &)
  {
    // They may say why a point missed the image.
    cvg::PrintWarnings(image.warnings);
    throw;
  }

  progress.Begin("writing");
  cvg::PrintWarnings(
    writer.Write(result, [&](auto & /*files*/, const auto & /*staged*/, const cvg::Warnings & warnings) {
      print ? cvg::PrintReport(cvg::FormatReport(cvg::ReportOf(result, image, warnings))) : void();
    }));
  return 0;
}

/** After a crash the program starts again with that row named, and resumes. */
int
Batch(const cvg::Command & command, const std::vector<std::string> & words)
{
  cvg::ProgressLine   progress("working through the table");
  const cvg::Codecs   codecs = cvg::GuardedCodecs(words, command.crashedFiles);
  cvg::CohortRun      run(command.table, command.plan, codecs);
  const cvg::Cohort & cohort = run.Table();
  cvg::PrintWarnings(cohort.warnings);
  const std::size_t        rows = cohort.cases.size();
  std::atomic<std::size_t> finished{ 0 };
  const auto               runRow = [&](std::size_t i, const cvg::RowJob & job, const cvg::Execution & part) {
    std::vector<std::string> again = words;
    again.insert(again.begin() + 2, cvg::Text("--crashed=", i));
    const cvg::CrashGuard guard(cvg::Text("line ", cohort.lines[i], " crashed"), again);
    const bool            crashed = std::count(command.crashedRows.begin(), command.crashedRows.end(), i) > 0;
    const bool            pending = crashed || run.IsPending(i, codecs);
    try
    {
      if (crashed)
      {
        run.Fail(i, "cannot read " + cohort.cases[i].request.image.u8string() + ": " + cvg::CrashRemedy);
      }
      else if (pending)
      {
        run.Succeed(i, job.Run(codecs, part));
      }
    }
    catch (const std::exception & error)
    {
      run.Fail(i, error.what());
    }
    const std::string failure =
      run.FailureOf(i).empty() ? "" : cvg::Text(" failed: line ", cohort.lines[i], ": ", run.FailureOf(i));
    const std::size_t count = ++finished;
    progress.Report(static_cast<double>(count) / static_cast<double>(rows));
    if (pending || !failure.empty())
    {
      cvg::PrintLines(std::cerr, cvg::Text('[', count, '/', rows, "] ", cohort.cases[i].id, failure, '\n'));
    }
  };

  // A free thread takes the next scan while there is one, so few are held at a time and none waits for a reading.
  const std::vector<std::vector<std::size_t>> groups = run.Groups();
  const cvg::Execution                        execution = command.request.Resolved().MakeExecution(cvg::ItkThreads());
  execution.ForEach(groups.size(), [&](std::size_t group, const cvg::Execution & share) {
    std::vector<cvg::RowJob> jobs = cvg::Map(groups[group], [&](std::size_t i) { return run.JobOf(i); });
    cvg::ShareScans(jobs);
    share.ForEach(jobs.size(), [&](std::size_t n, const cvg::Execution & part) {
      const cvg::RowJob job = std::move(jobs[n]);
      runRow(groups[group][n], job, part);
    });
  });
  const auto [table, done, resumed, failures, warnings] = run.Finish();
  cvg::PrintWarnings(warnings);
  cvg::PrintLines(std::cerr,
                  cvg::Text(done,
                            " of ",
                            rows,
                            " rows are done (",
                            resumed,
                            " from an earlier run) and ",
                            failures.size(),
                            " failed; see ",
                            table.u8string(),
                            '\n'));
  return failures.empty() ? 0 : 1;
}

/** The viewer is a program of its own, so that the other commands do not pay for loading VTK. */
[[noreturn]] void
HandOverToViewer(char ** argv)
{
  const std::filesystem::path viewer = cvg::SiblingProgram("convex-geodesic-view", argv);
  cvg::HandOver(viewer, argv);
  throw std::runtime_error(
    "the viewer " + viewer.u8string() +
    " is not installed; install VTK (Debian: libvtk9-dev) and build again, or run tools/demo --viewer");
}
} // namespace

int
main(int argc, char ** argv)
{
  return cvg::RunCommand(argc, argv, [argc, argv](const cvg::Command & command) {
    if (command.verb == cvg::Command::Verb::View)
    {
      HandOverToViewer(argv);
    }
    return command.verb == cvg::Command::Verb::Follow  ? cvg::Follow(command)
           : command.verb == cvg::Command::Verb::Batch ? Batch(command, { argv, argv + argc })
                                                       : Segment(command);
  });
}
