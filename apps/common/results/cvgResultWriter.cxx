// SPDX-License-Identifier: Apache-2.0
#include "results/cvgResultWriter.h"

#include "annotations/cvgMarkups.h"
#include "annotations/cvgPointTable.h"
#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "results/cvgContourPolyData.h"
#include "results/cvgImageWriter.h"
#include "results/cvgMeshFile.h"
#include "results/cvgReport.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

std::string
Extension(const fs::path & path)
{
  return Lower(path.extension().string());
}
} // namespace

ResultWriter::ResultWriter(Destinations destinations, const ImageFile & image, std::vector<fs::path> otherInputs)
  : m_Destinations(std::move(destinations))
  , m_Image(image)
  , m_Inputs(Joined(std::move(otherInputs), image.sources))
{
  const Destinations & to = m_Destinations;
  const std::string    contour = Extension(to.contour);
  if (!to.contour.empty() && contour != ".csv" && contour != ".json" && contour != ".vtp")
  {
    throw InputError(
      Text("the contour ", to.contour.string(), " is in an unknown format; name it .csv, .mrk.json or .vtp"));
  }
  if (!to.overlay.empty() && Extension(to.overlay) != ".png")
  {
    throw InputError(Text("the overlay ", to.overlay.string(), " is a PNG picture; name it .png"));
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
    CheckMaskFormat(to.mask, image.geometry);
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
    warnings = Joined(warnings, WriteMask(to.mask, result, geometry));
  }
  if (!to.contour.empty())
  {
    const std::string format = Extension(to.contour);
    WriteText(to.contour,
              format == ".csv"   ? FormatContourTable(result, geometry, to.space)
              : format == ".vtp" ? FormatVtp(result, geometry)
                                 : FormatMarkupsJson(result, geometry));
  }
  if (!to.mesh.empty())
  {
    WriteText(to.mesh, FormatMesh(to.mesh, result, geometry, warnings));
  }
  if (!to.overlay.empty())
  {
    WritePicture(to.overlay, DrawOverlay(m_Image.View(), objects, result));
  }
  if (!to.report.empty())
  {
    WriteText(to.report, FormatReport(result, geometry, warnings, seconds));
  }
  if (!to.clicks.empty())
  {
    WriteText(to.clicks, FormatPointTable(objects, geometry));
  }
  files.Commit();
  return warnings;
}
} // namespace cvg
