// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgRowJob.h"

#include "base/cvgDigest.h"
#include "base/cvgJoined.h"
#include "base/cvgVersion.h"
#include "cohort/cvgFingerprint.h"
#include "cohort/cvgMeasurementTable.h"
#include "dicom/cvgFraming.h"
#include "images/cvgImageHeader.h"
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
DigestOfFile(const fs::path & path)
{
  const fs::path data = DataFile(path, HeaderFields(path));
  return Digest(ReadBytes(path, UINTMAX_MAX) + (data == path ? "" : ReadBytes(data, UINTMAX_MAX)));
}

/** As far as can be told without knowing what was written. */
bool
IsSound(const fs::path & path, bool isMask, const Codecs & codecs)
{
  std::ifstream stream(path, std::ios::binary);
  if (Lower(path.extension().u8string()) == ".dcm")
  {
    return HasDicomPreamble(stream) && CheckFraming(stream) != Framing::CutShort;
  }
  try
  {
    return !ReadBytes(path, 1).empty() && (!isMask || ReadImage(path, codecs).pixels);
  }
  catch (const InputError &)
  {
    return false;
  }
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
RowJob::Stored(const Codecs & codecs) const
{
  std::error_code   ignored;
  const std::string text = fs::is_regular_file(RecordOf(*this), ignored) ? ReadText(RecordOf(*this)) : "";
  Cells             cells = text.empty() ? Cells() : ParseStoredRow(text, FingerprintOf(*this));
  if (!text.empty() && cells.empty() && !plan.formerOptions.empty())
  {
    cells = ParseStoredRow(text, Fingerprint(entry, Typed(), plan.formerOptions));
  }
  if (cells.empty() || (plan.redo && cells["software_version"] != Version))
  {
    return {};
  }
  bool holds = true;
  for (const std::string part : { "mask", "mesh", "contour" })
  {
    // Older records have no digests.
    const std::string name = part == "mask" ? MaskName() : cells[part];
    const std::string digest = cells[part + "_digest"];
    const fs::path    path = plan.folder / fs::u8path(name);
    if (name.empty() || digest == DigestOfFile(path))
    {
      continue;
    }
    const bool isSound = IsSound(path, part == "mask", codecs);
    if (isSound && !digest.empty() && !plan.redo)
    {
      throw InputError(name + " was edited after it was measured, so the row's numbers are no longer its own; to "
                              "compute the row again, move it away, or let --redo or redo=True replace it");
    }
    holds = holds && isSound && digest.empty();
  }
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
    throw InputError(
      Text(typed.initial ? "the initial mask has" : "the marks have",
           " several labels, but a row is one object; give ",
           typed.initial ? "a mask with one, or name a DICOM segment in a column --object" : "each its own row"));
  }
  const std::string mesh = IsVolume(image.View(), request.options) ? MeshName() : "";
  const auto        place = [this](const std::string & name) {
    return name.empty() ? fs::path() : plan.folder / fs::u8path(name);
  };
  const ResultWriter writer(
    { place(MaskName()), place(ContourName()), {}, {}, {}, place(mesh) }, image, codecs, typed.MarkFiles());
  execution.device = request.options.device;
  const StudyResult result = Study(image.View()).Segment(request, execution);

  Cells cells;
  writer.Write(result, [&](OutputFiles & files, const Destinations & staged, const Warnings & warnings) {
    cells = CellsOf(Joined(FlatRecord(result.objects[0], image),
                           { { "status", std::string("ok") },
                             { "mask", MaskName() },
                             { "mesh", mesh },
                             { "contour", ContourName() },
                             { "message", Join(Joined(entry.warnings, warnings), " | ") } }));
    for (const auto & [part, path] :
         { std::pair{ "mask", staged.mask }, { "mesh", staged.mesh }, { "contour", staged.contour } })
    {
      cells[Text(part, "_digest")] = path.empty() ? "" : DigestOfFile(path);
    }
    WriteText(files.Stage(RecordOf(*this)), FormatStoredRow(fingerprint, cells));

    // A kill among the moves must not leave the old record beside a new mask.
    fs::remove(RecordOf(*this));
  });
  return cells;
}
} // namespace cvg
