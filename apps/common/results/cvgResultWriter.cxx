// SPDX-License-Identifier: Apache-2.0
#include "results/cvgResultWriter.h"

#include "marks/cvgMarkups.h"
#include "marks/cvgPointTable.h"
#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "results/cvgContourFile.h"
#include "results/cvgImageWriter.h"
#include "results/cvgMeshFile.h"
#include "results/cvgReport.h"
#include "text/cvgText.h"

namespace cvg
{
namespace fs = std::filesystem;

namespace
{
bool
IsDicomResult(const fs::path & path)
{
  return HasExtension(path, { ".seg.dcm", ".rtstruct.dcm" });
}

void
CheckWithToolkit(const fs::path & path, const ImageFile * image, const Codecs & codecs)
{
  if ((IsDicomResult(path) || IsDicomReport(path)) && !codecs.writeDicom)
  {
    throw InputError("Python cannot write " + path.u8string() +
                     "; choose another format, or run the program for DICOM");
  }
  if (codecs.checkResult)
  {
    codecs.checkResult(path, image);
  }
}
} // namespace

void
CheckOutputMask(const fs::path & path, const ImageFile * image, const Codecs & codecs)
{
  if (!HasExtension(path, { ".seg.dcm" }))
  {
    CheckMaskFormat(path, image != nullptr ? image->geometry : Geometry());
  }
  CheckWithToolkit(path, image, codecs);
}

void
CheckOutputContour(const fs::path & path, const ImageFile * image, const Codecs & codecs)
{
  const std::vector<std::string> formats = Joined(ContourFormats(), { "json", "rtstruct.dcm" });
  if (std::none_of(formats.begin(), formats.end(), [&](const std::string & end) {
        return HasExtension(path, { ('.' + end).c_str() });
      }))
  {
    throw InputError("the contour " + path.u8string() +
                     " is in an unknown format; name it .csv, .mrk.json or .vtp, .rtstruct.dcm, ImageJ's .roi or .zip, "
                     "or QuPath's .geojson");
  }
  if (IsDicomResult(path))
  {
    CheckWithToolkit(path, image, codecs);
  }
}

void
CheckOutputReport(const fs::path & path, const ImageFile * image, const Codecs & codecs)
{
  if (IsDicomReport(path))
  {
    CheckWithToolkit(path, image, codecs);
  }
  else if (HasExtension(path, { ".dcm" }))
  {
    throw InputError(Text("the report ",
                          path.u8string(),
                          " would be JSON and not DICOM; name it .json, or .sr.dcm for a Structured Report"));
  }
}

bool
IsDicomReport(const fs::path & path)
{
  return HasExtension(path, { ".sr.dcm" });
}

ResultWriter::ResultWriter(Destinations          destinations,
                           const ImageFile &     image,
                           const Codecs &        codecs,
                           std::vector<fs::path> otherInputs)
  : m_Destinations(std::move(destinations))
  , m_Image(image)
  , m_Codecs(codecs)
  , m_Inputs(Joined(std::move(otherInputs), image.sources))
{
  const Destinations & to = m_Destinations;
  if (!to.contour.empty())
  {
    CheckOutputContour(to.contour, &image, codecs);
  }
  if (!to.overlay.empty() && !HasExtension(to.overlay, { ".png" }))
  {
    throw InputError(Text("the overlay ", to.overlay.u8string(), " is a PNG picture; name it .png"));
  }
  CheckOutputReport(to.report, &image, codecs);
  if (!to.mesh.empty())
  {
    CheckMeshFormat(to.mesh);
    if (image.geometry.size[2] == 1)
    {
      throw InputError("a mesh needs a volume, and the image has one slice; ask for the contour instead");
    }
  }

  // A trial that is undone at once, so that a run that is interrupted during its work leaves nothing behind.
  OutputFiles trial(m_Inputs);
  Stage(trial);
  if (!to.mask.empty())
  {
    CheckOutputMask(to.mask, &image, codecs);
  }
}

Destinations
ResultWriter::Stage(OutputFiles & files) const
{
  Destinations staged = m_Destinations;
  for (fs::path * path :
       { &staged.mask, &staged.contour, &staged.overlay, &staged.report, &staged.clicks, &staged.mesh })
  {
    if (!path->empty())
    {
      *path = files.Stage(*path);
    }
  }
  return staged;
}

Warnings
ResultWriter::Write(const StudyResult & result, const LastStep & last) const
{
  OutputFiles files(m_Inputs);
  Warnings    warnings = WriteAmong(files, result, last);
  files.Commit();
  return warnings;
}

Warnings
ResultWriter::WriteAmong(OutputFiles & files, const StudyResult & result, const LastStep & last) const
{
  const Geometry &   geometry = m_Image.geometry;
  const Destinations to = Stage(files);
  Warnings           warnings = Joined(m_Image.warnings, result.AllWarnings());
  if (!to.mask.empty())
  {
    warnings = Joined(warnings,
                      IsDicomResult(to.mask) ? m_Codecs.writeDicom(to.mask, result, m_Image)
                                             : WriteMask(to.mask, result, m_Image, m_Codecs));
  }
  if (IsDicomResult(to.contour))
  {
    warnings = Joined(warnings, m_Codecs.writeDicom(to.contour, result, m_Image));
  }
  else if (!to.contour.empty())
  {
    WriteText(to.contour,
              HasExtension(to.contour, { ".json" })
                ? FormatMarkupsJson(result, geometry)
                : FormatContours(to.contour, result, m_Image, result.request.options.space));
  }
  if (!to.mesh.empty())
  {
    WriteText(to.mesh, FormatMesh(to.mesh, result, geometry, warnings));
  }
  if (!to.overlay.empty())
  {
    WritePicture(to.overlay, DrawOverlay(m_Image.View(), result), m_Codecs);
  }
  if (IsDicomReport(to.report))
  {
    const fs::path given = result.request.given ? fs::u8path(result.request.given->file) : fs::path();
    m_Codecs.writeDicomReport(to.report, { { &result, &m_Image, to.mask.empty() ? given : to.mask } });
  }
  else if (!to.report.empty())
  {
    WriteText(to.report, FormatReport(ReportOf(result, m_Image, warnings)));
  }
  if (!to.clicks.empty())
  {
    WriteText(to.clicks, FormatPointTable(result.request.objects, geometry));
  }
  if (last)
  {
    last(files, to, warnings);
  }
  return warnings;
}
} // namespace cvg
