// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgRowJob.h"

#include "base/cvgJoined.h"
#include "base/cvgVersion.h"
#include "cohort/cvgFingerprint.h"
#include "cohort/cvgMeasurementTable.h"
#include "images/cvgImageReader.h"
#include "results/cvgResultWriter.h"
#include "study/cvgStudy.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

fs::path
RecordOf(const RowJob & job)
{
  return job.plan.folder / "records" / fs::u8path(job.entry.id + ".txt");
}

/** In the row's own format, or else the run's; empty if neither has one. */
std::string
OptionalName(const char * part, const Case & entry, const std::string & own, const std::string & ofTheRun)
{
  return (own + ofTheRun).empty() ? "" : part + entry.id + '.' + (own.empty() ? ofTheRun : own);
}

std::string
FingerprintOf(const RowJob & job)
{
  const CohortPlan & plan = job.plan;
  return Fingerprint(job.entry,
                     job.Typed(),
                     DescribeOptions(Options().With(plan.options)) + plan.mask + plan.mesh +
                       (plan.contour.empty() ? "" : " contour " + plan.contour));
}
} // namespace

std::string
RowJob::MaskName() const
{
  return "masks/" + entry.id + '.' + plan.mask;
}

std::string
RowJob::MeshName() const
{
  return OptionalName("meshes/", entry, entry.mesh, plan.mesh);
}

std::string
RowJob::ContourName() const
{
  return OptionalName("contours/", entry, entry.contour, plan.contour);
}

TypedRequest
RowJob::Typed() const
{
  TypedRequest typed = entry.request;
  typed.options = Overridden(plan.options, typed.options);
  return typed;
}

Cells
RowJob::Stored() const
{
  std::error_code ignored;
  const auto      isThere = [&](const std::string & name) {
    return name.empty() || fs::is_regular_file(plan.folder / fs::u8path(name), ignored);
  };
  const std::string text =
    fs::is_regular_file(RecordOf(*this), ignored) && isThere(MaskName()) ? ReadText(RecordOf(*this)) : "";
  Cells cells = text.empty() ? Cells() : ParseStoredRow(text, FingerprintOf(*this));
  if (!text.empty() && cells.empty() && !plan.formerOptions.empty())
  {
    cells = ParseStoredRow(text, Fingerprint(entry, Typed(), plan.formerOptions));
  }
  const bool holds = !cells.empty() && isThere(cells["mesh"]) && isThere(cells["contour"]) &&
                     (!plan.redo || cells["software_version"] == Version);
  return holds ? cells : Cells();
}

Cells
RowJob::Run(const Codecs & codecs, Execution execution) const
{
  const std::string fingerprint = FingerprintOf(*this);
  TypedRequest      typed = Typed();
  Options           options = typed.Resolved();
  ImageFile         image = cvg::ReadImage(typed.image, codecs, options.series);

  // A table's own column may be named "channel", so for an image with one channel the cell is not used.
  if (!entry.channels.empty() && image.ChannelCount() > 1)
  {
    typed.options["channels"] = options.channels = entry.channels;
  }
  image.Prepare(options);
  const Request request = typed.On(image, codecs, image.warnings);
  if (request.objects.size() > 1)
  {
    throw InputError(Text(typed.initial ? "the initial mask has" : "the marks have",
                          " several labels, but a row is one object; give ",
                          typed.initial ? "a mask with one" : "each its own row"));
  }
  const std::string mesh = IsVolume(image.View(), request.options) ? MeshName() : "";
  const auto        place = [this](const std::string & name) {
    return name.empty() ? fs::path() : plan.folder / fs::u8path(name);
  };
  const ResultWriter writer(
    { place(MaskName()), place(ContourName()), {}, {}, {}, place(mesh) }, image, codecs, typed.MarkFiles());
  execution.device = request.options.device;
  const StudyResult result = Study(image.View()).Segment(request, execution);

  // Only now, so that a row that fails earlier loses nothing.
  fs::remove(RecordOf(*this));
  const Warnings warnings = Joined(entry.warnings, writer.Write(result));
  Cells          cells = CellsOf(Joined(FlatRecord(result.objects[0], image),
                               { { "status", std::string("ok") },
                                          { "mask", MaskName() },
                                          { "mesh", mesh },
                                          { "contour", ContourName() },
                                          { "message", Join(warnings, " | ") } }));
  WriteWhole(RecordOf(*this), FormatStoredRow(fingerprint, cells));
  return cells;
}
} // namespace cvg
