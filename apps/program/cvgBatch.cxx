// SPDX-License-Identifier: Apache-2.0
#include "cvgBatch.h"

#include "cvgInput.h"

#include "base/cvgError.h"
#include "cohort/cvgCohortRun.h"
#include "values/cvgNames.h"

#include <atomic>
#include <iostream>
#include <utility>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

std::string
WithoutDot(const std::string & extension)
{
  return extension.substr(extension.rfind('.', 0) == 0 ? 1 : 0);
}

/** Writes a row's files, and returns its line. */
std::string
Segment(const RowFiles & row, MethodOptions method, const Execution & execution)
{
  const Case & entry = row.entry;
  method.extent.slices = entry.slices;
  method.extent.shape = entry.shape.empty() ? method.extent.shape : Named<ShapeRequest>("the shape", entry.shape);
  const std::vector<std::string> channels = std::exchange(method.channels, {});
  Input                          input({ entry.image,
                                         entry.series,
                                         entry.spacing,
                                         { entry.clicks },
                                         entry.scribbles,
                                         {},
                                         entry.initial,
                                         entry.probability },
              method);
  input.image.ChooseChannels(row.ChannelsFor(input.image, channels));
  if (input.objects.size() > 1)
  {
    throw InputError("the initial mask has several labels, but a row is one object; give a mask with one");
  }
  Destinations destinations{ row.folder / fs::u8path(row.mask) };
  destinations.contour = row.contour.empty() ? fs::path() : row.folder / fs::u8path(row.contour);
  destinations.space = method.space;
  destinations.mesh =
    row.mesh.empty() || !input.extent.IsVolume(input.image.View()) ? fs::path() : row.folder / fs::u8path(row.mesh);
  ResultWriter      writer(destinations, input.image);
  const StudyResult result = Study(input.image.View()).Segment(input.objects, method.settings, input.extent, execution);
  row.Forget();
  return row.Store(result.objects[0], input.image, writer.Write(input.objects, result, 0));
}
} // namespace

int
RunBatch(const Command & command)
{
  const MethodOptions & method = command.method;
  const CohortFormats   formats{ WithoutDot(command.maskFormat),
                               WithoutDot(command.meshFormat),
                               WithoutDot(command.contourFormat) };
  CheckOutputMask("ID." + formats.mask, {});
  CheckContourFormat("ID." + (formats.contour.empty() ? "csv" : formats.contour));
  Warnings  warnings;
  CohortRun run(command.table,
                command.folder,
                formats,
                DescribeOptions(method.settings, method.extent, method.space, method.channels),
                "",
                warnings);
  PrintWarnings(warnings);

  const std::size_t        rows = run.Cases().size();
  std::atomic<std::size_t> done{ 0 };
  std::atomic<std::size_t> failed{ 0 };
  std::atomic<std::size_t> resumed{ 0 };
  method.MakeExecution().ForEach(rows, [&](std::size_t i, const Execution & part) {
    std::string stored;
    std::string outcome;
    try
    {
      const RowFiles row = run.FilesOf(i);
      stored = row.StoredLine();
      run.Succeed(i, stored.empty() ? Segment(row, method, part) : stored);
    }
    catch (const std::exception & error)
    {
      run.Fail(i, error.what());
      outcome = Text(" failed: line ", run.Cases()[i].line, ": ", error.what());
      ++failed;
    }
    resumed += stored.empty() ? 0 : 1;
    const std::string progress = Text('[', ++done, '/', rows, "] ", run.Cases()[i].id, outcome, '\n');
    std::cerr << (stored.empty() ? progress : "");
  });
  const fs::path table = run.Finish();
  std::cerr << rows - failed << " of " << rows << " rows are done (" << resumed << " from an earlier run) and "
            << failed << " failed; see " << table.u8string() << '\n';
  return failed == 0 ? 0 : 1;
}
} // namespace cvg
