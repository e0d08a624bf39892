// SPDX-License-Identifier: Apache-2.0
#include "cvgCommandLine.h"
#include "cvgProcess.h"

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
  cvg::ImageFile     image = command.request.ReadImage(cvg::ItkCodecs());
  const cvg::Request request = command.request.On(image, cvg::ItkCodecs(), image.warnings);
  cvg::Destinations  destinations = command.destinations;
  const bool         print = destinations.report == "-";
  if (print)
  {
    destinations.report.clear();
  }
  const cvg::ResultWriter writer(destinations, image, cvg::ItkCodecs(), command.request.MarkFiles());

  cvg::StudyResult result;
  try
  {
    result = cvg::Study(image.View()).Segment(request, request.options.MakeExecution(cvg::ItkThreads()));
  }
  catch (const std::exception &)
  {
    // They may say why a point missed the image.
    cvg::PrintWarnings(image.warnings);
    throw;
  }

  cvg::PrintWarnings(
    writer.Write(result, [&](auto & /*files*/, const auto & /*staged*/, const cvg::Warnings & warnings) {
      if (print && !(std::cout << cvg::FormatReport(result, image, warnings) << std::flush))
      {
        throw std::runtime_error("cannot write the report to standard output; give --report a file");
      }
    }));
  return 0;
}

int
Batch(const cvg::Command & command)
{
  cvg::CohortRun      run(command.table, command.plan, cvg::ItkCodecs());
  const cvg::Cohort & cohort = run.Table();
  cvg::PrintWarnings(cohort.warnings);
  const std::size_t        rows = cohort.cases.size();
  std::atomic<std::size_t> finished{ 0 };
  command.request.Resolved()
    .MakeExecution(cvg::ItkThreads())
    .ForEach(rows, [&](std::size_t i, const cvg::Execution & part) {
      const bool pending = run.IsPending(i);
      try
      {
        if (pending)
        {
          run.Succeed(i, run.JobOf(i).Run(cvg::ItkCodecs(), part));
        }
      }
      catch (const std::exception & error)
      {
        run.Fail(i, error.what());
      }
      const std::string failure =
        run.FailureOf(i).empty() ? "" : cvg::Text(" failed: line ", cohort.lines[i], ": ", run.FailureOf(i));
      const std::string progress = cvg::Text('[', ++finished, '/', rows, "] ", cohort.cases[i].id, failure, '\n');
      std::cerr << (pending || !failure.empty() ? progress : "");
    });
  const auto [table, done, resumed, failures, warnings] = run.Finish();
  cvg::PrintWarnings(warnings);
  std::cerr << done << " of " << rows << " rows are done (" << resumed << " from an earlier run) and "
            << failures.size() << " failed; see " << table.u8string() << '\n';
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
  return cvg::RunCommand(argc, argv, [argv](const cvg::Command & command) {
    if (command.verb == cvg::Command::Verb::View)
    {
      HandOverToViewer(argv);
    }
    return command.verb == cvg::Command::Verb::Batch ? Batch(command) : Segment(command);
  });
}
