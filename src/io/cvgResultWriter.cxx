// SPDX-License-Identifier: Apache-2.0
#include "io/cvgResultWriter.h"

#include "base/cvgError.h"
#include "formats/cvgContourPolyData.h"
#include "formats/cvgMarkups.h"
#include "formats/cvgPointTable.h"
#include "formats/cvgReport.h"
#include "formats/cvgText.h"
#include "io/cvgImageWriter.h"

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

template <typename T>
std::vector<T>
Joined(std::vector<T> first, const std::vector<T> & second)
{
  first.insert(first.end(), second.begin(), second.end());
  return first;
}
} // namespace

ResultWriter::ResultWriter(const Destinations &  destinations,
                           const ImageFile &     image,
                           std::vector<fs::path> otherInputs)
  : m_Image(image)
  , m_Files(Joined(std::move(otherInputs), image.sources))
  , m_Staged(destinations)
{
  const std::string contour = Extension(destinations.contour);
  if (!destinations.contour.empty() && contour != ".csv" && contour != ".json" && contour != ".vtp")
  {
    throw InputError(
      Text("the contour ", destinations.contour.string(), " is in an unknown format; name it .csv, .mrk.json or .vtp"));
  }
  if (!destinations.overlay.empty() && Extension(destinations.overlay) != ".png")
  {
    throw InputError(Text("the overlay ", destinations.overlay.string(), " is a PNG picture; name it .png"));
  }
  for (fs::path * path : { &m_Staged.mask, &m_Staged.contour, &m_Staged.overlay, &m_Staged.report, &m_Staged.clicks })
  {
    if (!path->empty())
    {
      *path = m_Files.Stage(*path);
    }
  }
  if (!destinations.mask.empty())
  {
    CheckMaskFormat(destinations.mask, image.geometry);
  }
}

Warnings
ResultWriter::Write(const std::vector<Object> & objects, const StudyResult & result, double seconds)
{
  const Geometry & geometry = m_Image.geometry;
  Warnings         warnings = Joined(m_Image.warnings, result.AllWarnings());
  if (!m_Staged.mask.empty())
  {
    warnings = Joined(warnings, WriteMask(m_Staged.mask, result, geometry));
  }
  if (!m_Staged.contour.empty())
  {
    const std::string format = Extension(m_Staged.contour);
    WriteText(m_Staged.contour,
              format == ".csv"   ? FormatContourTable(result, geometry, m_Staged.space)
              : format == ".vtp" ? FormatVtp(result, geometry)
                                 : FormatMarkupsJson(result, geometry));
  }
  if (!m_Staged.overlay.empty())
  {
    WritePicture(m_Staged.overlay, DrawOverlay(m_Image.View(), objects, result));
  }
  if (!m_Staged.report.empty())
  {
    WriteText(m_Staged.report, FormatReport(result, geometry, warnings, seconds));
  }
  if (!m_Staged.clicks.empty())
  {
    WriteText(m_Staged.clicks, FormatPointTable(objects, geometry));
  }
  m_Files.Commit();
  return warnings;
}
} // namespace cvg
