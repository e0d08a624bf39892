// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgResultWriter.h"

#include "annotations/cvgMarkups.h"
#include "annotations/cvgPointTable.h"
#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "codecs/cvgDicomResults.h"
#include "codecs/cvgItkCodecs.h"
#include "results/cvgContourFile.h"
#include "results/cvgImageWriter.h"
#include "results/cvgMeshFile.h"
#include "results/cvgReport.h"
#include "text/cvgText.h"

namespace cvg
{
namespace fs = std::filesystem;

void
CheckOutputMask(const fs::path & path, const Geometry & geometry)
{
  if (HasExtension(path, { ".seg.dcm" }))
  {
    return;
  }
  CheckMaskFormat(path, geometry);
  if (!ItkCanWrite(path))
  {
    throw InputError("the mask " + path.u8string() +
                     " is not in a format that can be written; name it .nii.gz, .nrrd or .mha");
  }
}

void
CheckContourFormat(const fs::path & path)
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
}

ResultWriter::ResultWriter(Destinations destinations, const ImageFile & image, std::vector<fs::path> otherInputs)
  : m_Destinations(std::move(destinations))
  , m_Image(image)
  , m_Inputs(Joined(std::move(otherInputs), image.sources))
{
  const Destinations & to = m_Destinations;
  if (!to.contour.empty())
  {
    CheckContourFormat(to.contour);
  }
  if (HasExtension(to.contour, { ".dcm" }))
  {
    CheckForStructureSet(image);
  }
  if (!to.overlay.empty() && !HasExtension(to.overlay, { ".png" }))
  {
    throw InputError(Text("the overlay ", to.overlay.u8string(), " is a PNG picture; name it .png"));
  }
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
    CheckOutputMask(to.mask, image.geometry);
  }
  if (HasExtension(to.mask, { ".seg.dcm" }))
  {
    CheckForSegmentation(image);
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
ResultWriter::Write(const std::vector<Object> & objects, const StudyResult & result, double seconds) const
{
  const Geometry &   geometry = m_Image.geometry;
  OutputFiles        files(m_Inputs);
  const Destinations to = Stage(files);
  Warnings           warnings = Joined(m_Image.warnings, result.AllWarnings());
  if (!to.mask.empty())
  {
    warnings = Joined(warnings,
                      HasExtension(to.mask, { ".seg.dcm" }) ? WriteSegmentation(to.mask, result, m_Image)
                                                            : WriteMask(to.mask, result, m_Image, ItkCodecs()));
  }
  if (HasExtension(to.contour, { ".dcm" }))
  {
    warnings = Joined(warnings, WriteStructureSet(to.contour, result, m_Image));
  }
  else if (!to.contour.empty())
  {
    WriteText(to.contour,
              HasExtension(to.contour, { ".json" }) ? FormatMarkupsJson(result, geometry)
                                                    : FormatContours(to.contour, result, m_Image, to.space));
  }
  if (!to.mesh.empty())
  {
    WriteText(to.mesh, FormatMesh(to.mesh, result, geometry, warnings));
  }
  if (!to.overlay.empty())
  {
    WritePicture(to.overlay, DrawOverlay(m_Image.View(), objects, result), ItkCodecs());
  }
  if (!to.report.empty())
  {
    WriteText(to.report, FormatReport(result, m_Image, warnings, seconds));
  }
  if (!to.clicks.empty())
  {
    WriteText(to.clicks, FormatPointTable(objects, geometry));
  }
  files.Commit();
  return warnings;
}
} // namespace cvg
