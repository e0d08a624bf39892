// SPDX-License-Identifier: Apache-2.0
#include "cvgBatch.h"
#include "cvgInput.h"
#include "cvgProcess.h"

#include "base/cvgError.h"
#include "results/cvgReport.h"

#include <chrono>
#include <iostream>

namespace
{
int
Segment(const cvg::Command & command)
{
  const cvg::Input  input(command.input, command.method);
  cvg::Destinations destinations = command.destinations;
  const bool        print = destinations.report == "-";
  if (print)
  {
    destinations.report.clear();
  }
  cvg::ResultWriter writer(destinations, input.image, input.annotationFiles);

  const auto       start = std::chrono::steady_clock::now();
  cvg::StudyResult result;
  try
  {
    result = cvg::Study(input.image.View())
               .Segment(input.objects, command.method.settings, input.extent, command.method.MakeExecution());
  }
  catch (const std::exception &)
  {
    // They may say why a point missed the image.
    cvg::PrintWarnings(input.image.warnings);
    throw;
  }
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

  const cvg::Warnings warnings = writer.Write(input.objects, result, seconds);
  cvg::PrintWarnings(warnings);
  if (print && !(std::cout << cvg::FormatReport(result, input.image, warnings, seconds) << std::flush))
  {
    throw std::runtime_error("cannot write the report to standard output; give --report a file");
  }
  return 0;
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
    return command.verb == cvg::Command::Verb::Batch ? cvg::RunBatch(command) : Segment(command);
  });
}
