// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgEarlierResults.h"

#include "base/cvgJoined.h"
#include "cohort/cvgFingerprint.h"
#include "cohort/cvgMeasurementTable.h"
#include "text/cvgBytes.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"

namespace cvg
{
namespace fs = std::filesystem;

void
KeepEarlier(const RowJob & job, OutputFiles & files, Cells & cells)
{
  std::error_code ignored;
  Cells           before =
    fs::is_regular_file(job.RecordPath(), ignored) ? ParseStoredRow(ReadText(job.RecordPath()), "") : Cells();
  const fs::path mask = job.plan.folder / fs::u8path(job.MaskName());
  cells["earlier"] = before["earlier"];
  const bool hasMask = fs::is_regular_file(mask, ignored);
  const bool hasVolume = !before["volume"].empty();
  if (before["status"].empty() || (before["volume"] == cells["volume"] && before["area"] == cells["area"] &&
                                   (!hasMask || DigestOfFile(mask) == cells["mask_digest"])))
  {
    return;
  }
  fs::create_directories(job.plan.folder / "earlier", ignored);
  std::string stem;
  for (int number = 1; stem.empty() || fs::exists(job.plan.folder / fs::u8path(stem + "csv"), ignored); ++number)
  {
    stem = Text("earlier/", job.entry.id, '.', number, '.');
  }
  before["id"] = Disarmed(job.entry.id);
  before["mask"] = hasMask ? stem + job.plan.mask : "";
  if (hasMask)
  {
    WriteText(files.Stage(job.plan.folder / fs::u8path(before["mask"])), ReadBytes(mask, UINTMAX_MAX));
  }
  const auto columns = job.first ? Joined(MeasurementColumns(), { "volume_ratio", "volume_ratio_interval", "verdict" })
                                 : MeasurementColumns();
  WriteText(files.Stage(job.plan.folder / fs::u8path(stem + "csv")),
            CsvLine(columns) + '\n' + CsvLine(Map(columns, [&](const std::string & name) { return before[name]; })) +
              '\n');
  cells["earlier"] += Text(cells["earlier"].empty() ? "" : "; ",
                           hasVolume                ? before["volume"] + ' ' + before["volume_units"]
                           : before["area"].empty() ? "none"
                                                    : "area " + before["area"],
                           " (",
                           stem,
                           "csv)");
}
} // namespace cvg
