// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgRowJob.h"

#include "base/cvgJoined.h"
#include "base/cvgVersion.h"
#include "cohort/cvgEarlierResults.h"
#include "cohort/cvgFingerprint.h"
#include "cohort/cvgMeasurementTable.h"
#include "dicom/cvgFraming.h"
#include "images/cvgImageReader.h"
#include "geometry/cvgEllipsoid.h"
#include "geometry/cvgPolygon.h"
#include "results/cvgOverlay.h"
#include "results/cvgResultWriter.h"
#include "results/cvgThumbnail.h"
#include "results/cvgVisits.h"
#include "study/cvgStudy.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** In the row's own format, or else the run's; empty if neither has one. */
std::string
OptionalName(const char * part, const Case & entry, const std::string & own, const std::string & ofTheRun)
{
  return (own + ofTheRun).empty() ? "" : part + entry.id + '.' + (own.empty() ? ofTheRun : own);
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
                       (plan.contour.empty() ? "" : " contour " + plan.contour) + (plan.follow ? " follow " : "") +
                       (job.first ? FingerprintOf({ *job.first, plan }) : ""));
}

/** A row's image, prepared, and its request with the channels that were used. */
struct OpenRow
{
  TypedRequest typed;
  ImageFile    image;

  OpenRow(const Case & entry, TypedRequest request, const std::shared_ptr<SharedScan> & scan, const Codecs & codecs)
    : typed(std::move(request))
  {
    Options options = typed.Resolved();
    image = scan ? scan->Read(typed, codecs) : SharedScan().Read(typed, codecs);

    // A table's own column may be named "channel", so for an image with one channel the cell is not used.
    if (!entry.channels.empty() && image.ChannelCount() > 1)
    {
      typed.options["channels"] = options.channels = entry.channels;
    }
    image.Prepare(options);
  }

  Request
  Marks(const Codecs & codecs)
  {
    Request request = typed.On(image, codecs, image.warnings);
    if (const bool isMask = typed.initial || typed.mask; request.objects.size() > 1)
    {
      throw InputError(
        Text(typed.initial ? "the initial mask has"
             : isMask      ? "the mask has"
                           : "the marks have",
             " several labels, but a row is one object; give ",
             isMask ? "a mask with one, or name a DICOM segment in a column --object" : "each its own row"));
    }
    return request;
  }

  StudyResult
  Segment(const Request & request, Execution execution) const
  {
    execution.device = request.options.device;
    return Study(image.View()).Segment(request, execution);
  }
};

/** What tells a row's object from others in its image, and its scan's day. They are in no table. */
Record
WhereAndWhen(const ObjectResult & object, const ImageFile & image)
{
  const SeriesView         series = image.View();
  const Section &          key = object.Key();
  const std::optional<int> day = DayOf(image);
  Record                   record{ { "scan_day", day ? Value(*day) : Value() } };
  if (!object.IsAbsent())
  {
    const Surface *   surface = object.KeySurface();
    const VolumePoint centre = surface != nullptr ? Ellipsoid::OfMoments(surface->mesh).centre
                                                  : series.ToVolume(key.plane.Lift(Centroid(key.outline.contour)));
    const double      radius =
      surface != nullptr ? std::cbrt(3 * surface->volume / (4 * Pi)) : std::sqrt(key.outline.measurements.area / Pi);
    record.emplace_back("ball", std::vector{ centre.x, centre.y, centre.z, radius });
  }
  return record;
}

/** For a row that was finished without a review, from its mask. */
void
DrawStored(const RowJob & job, const Cells & cells, const Codecs & codecs)
{
  std::string thumbnail;
  if (const auto area = cells.find("area"); area != cells.end() && !area->second.empty())
  {
    OpenRow row(job.entry, job.Typed(), job.scan, codecs);
    row.typed = { {}, {}, row.typed.Resolved().Unusual() };
    row.typed.mask.path = job.plan.folder / fs::u8path(job.MaskName());
    const ObjectResult object = row.Segment(row.Marks(codecs), {}).objects[0];
    thumbnail = FormatThumbnail(object, row.image.View(), FieldRound(object, job.plan.follow), codecs);
  }
  WriteWhole(job.ThumbnailPath(), thumbnail);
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
  const std::string text = fs::is_regular_file(RecordPath(), ignored) ? ReadText(RecordPath()) : "";
  Cells             cells = text.empty() ? Cells() : ParseStoredRow(text, FingerprintOf(*this));
  if (!text.empty() && cells.empty() && !plan.formerOptions.empty() && !plan.follow)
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

fs::path
RowJob::RecordPath() const
{
  return plan.folder / "records" / fs::u8path(entry.id + ".txt");
}

fs::path
RowJob::ThumbnailPath() const
{
  return RecordPath().replace_extension(".view");
}

Cells
RowJob::Run(const Codecs & codecs, const Execution & execution) const
{
  if (Cells cells = Stored(codecs); !cells.empty())
  {
    if (plan.review && !fs::exists(ThumbnailPath()))
    {
      DrawStored(*this, cells, codecs);
    }
    return cells;
  }
  const std::string fingerprint = FingerprintOf(*this);
  const auto        place = [this](const std::string & name) {
    return name.empty() ? fs::path() : plan.folder / fs::u8path(name);
  };
  const Case &      marked = first ? *first : entry;
  const std::string context = first ? "its first visit: " : "";
  OpenRow           row = WithContext(context, [&] {
    return OpenRow(marked, RowJob{ marked, plan }.Typed(), first ? firstScan : scan, codecs);
  });
  StudyResult       result = WithContext(context, [&] {
    const Request request = row.Marks(codecs);
    plan.follow ? FollowUp::Check(row.image.View(), request.options) : void();
    return row.Segment(request, first ? execution.Part(0, 0.3) : execution);
  });
  const double      field = FieldRound(result.objects[0], plan.follow);
  if (plan.follow)
  {
    Visits visits(row.image, row.image.View(), std::move(result));
    result = visits.First();
    if (first)
    {
      row = OpenRow(entry, Typed(), scan, codecs);
      result =
        visits.Next(row.image, row.image.View(), { row.typed, NAN, entry.transform }, codecs, execution.Part(0.3, 1));
    }
  }
  const ObjectResult & object = result.objects[0];
  const std::string    mesh = object.surfaces.empty() ? "" : MeshName();
  const std::string    contour = object.IsAbsent() ? "" : ContourName();
  const ResultWriter   writer(
    { place(MaskName()), place(contour), {}, {}, {}, place(mesh) }, row.image, codecs, row.typed.MarkFiles());
  Cells cells;
  writer.Write(result, [&](OutputFiles & files, const Destinations & staged, const Warnings & warnings) {
    const Record record =
      Joined(FlatRecord(object, row.image), object.change ? ChangeRecord(*object.change, NAN) : Record());
    cells = CellsOf(Joined(Joined(record, WhereAndWhen(object, row.image)),
                           { { "status", std::string("ok") },
                             { "mask", MaskName() },
                             { "mesh", mesh },
                             { "contour", contour },
                             { "message", Join(Joined(entry.warnings, warnings), " | ") } }));
    for (const auto & [part, path] :
         { std::pair{ "mask", staged.mask }, { "mesh", staged.mesh }, { "contour", staged.contour } })
    {
      cells[Text(part, "_digest")] = path.empty() ? "" : DigestOfFile(path);
    }
    KeepEarlier(*this, files, cells);
    if (plan.review)
    {
      WriteText(files.Stage(ThumbnailPath()), FormatThumbnail(object, row.image.View(), field, codecs));
    }
    WriteText(files.Stage(RecordPath()), FormatStoredRow(fingerprint, cells));

    // A kill among the moves must not leave the old record beside a new mask.
    fs::remove(RecordPath());
    fs::remove(ThumbnailPath());
  });
  return cells;
}

std::string
ScanOf(const Case & entry)
{
  return Join({ entry.request.image.u8string(), entry.Cell("series"), entry.Cell("--series") }, "\n");
}

void
ShareScans(std::vector<RowJob> & jobs)
{
  std::map<std::string, std::shared_ptr<SharedScan>> scans;
  const auto                                         shared = [&](const Case & entry) {
    return scans.try_emplace(ScanOf(entry), std::make_shared<SharedScan>()).first->second;
  };
  for (RowJob & job : jobs)
  {
    job.scan = shared(job.entry);
    job.firstScan = job.first ? shared(*job.first) : nullptr;
  }
}
} // namespace cvg
