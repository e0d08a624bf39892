// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgMeasurementTable.h"

#include "base/cvgError.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"
#include "values/cvgNames.h"

#include <iomanip>

namespace cvg
{
namespace
{
/** Version 1 ends with the message; version 2 adds the columns from the shape to the contour. */
constexpr int         RecordVersion = 2;
constexpr std::size_t VolumeColumn = 12;
constexpr std::size_t MeshColumn = 23;
constexpr std::size_t ContourColumn = 33;

/** The commas of the empty cells after the shape. */
constexpr const char * NothingAfterShape = ",,,,,,,,,,,,,,,,,,\n";

std::string
RecordHeading(int version, const std::string & fingerprint)
{
  return Text("convex-geodesic record ", version, ' ', fingerprint, '\n');
}

std::string
LineStart(const Case & entry, const char * status)
{
  return Text(TextCell(entry.idCell), ',', TextCell(entry.imageCell), ',', status, ',');
}
} // namespace

std::string
MeasurementsHeader()
{
  return "id,image,status,mask,units,area,perimeter,longest_diameter,shortest_diameter,ellipse_circumference,support,"
         "contours,volume,volume_units,message,shape,surface_area,longest_diameter_3d,sphericity,surface_support,"
         "recist_long_axis,recist_short_axis,recist_slice,mesh,doubtful,alternatives,intensity_mean,intensity_sd,"
         "intensity_min,intensity_max,intensity_median,intensity_units,channels,contour\n";
}

std::string
MeasurementsLine(const Case &         entry,
                 const std::string &  mask,
                 const std::string &  mesh,
                 const std::string &  contour,
                 const ObjectResult & result,
                 const ImageFile &    image,
                 const Warnings &     warnings)
{
  const Outline &      key = result.Key().outline;
  const Measurements & size = key.measurements;
  std::string          line = LineStart(entry, "ok") + TextCell(mask) + ',' + image.geometry.LengthUnits() + ',';
  for (const double value : { size.area,
                              size.perimeter,
                              size.longestDiameter,
                              size.shortestDiameter,
                              size.ellipse.Circumference(),
                              key.support })
  {
    line += Text(std::setprecision(7), value, ',');
  }
  line += Text(result.sections.size(), ',');
  line += result.volumes.empty() ? ",,"
                                 : Text(std::setprecision(7),
                                        image.geometry.ReportedVolume(result.volumes[result.Key().plane.frame]),
                                        ',',
                                        image.geometry.VolumeUnits(),
                                        ',');
  Warnings all = entry.warnings;
  all.insert(all.end(), warnings.begin(), warnings.end());
  line += TextCell(Join(all, " | ")) + ',' + WordFor(result.shape) + ',';
  if (const Surface * surface = result.KeySurface())
  {
    const SolidMeasurements & solid = surface->measurements;
    for (const double value : { solid.surfaceArea, solid.longestDiameter, solid.sphericity, surface->support })
    {
      line += Text(std::setprecision(7), value, ',');
    }
  }
  else
  {
    line += ",,,,";
  }
  const RecistAxes & recist = result.recist;
  line +=
    Text(std::setprecision(7), recist.longAxis.length, ',', recist.shortAxis.length, ',', recist.plane.slice, ',');
  const auto diameters =
    Map(result.alternatives, [](const auto & other) { return Text(std::setprecision(4), other.longestDiameter); });
  line += TextCell(mesh) + (result.doubtful ? ",true," : ",false,") + Join(diameters, " ") + ',';
  const std::vector<Intensity> intensity = image.IntensityOf(result);
  for (const auto member :
       { &Intensity::mean, &Intensity::deviation, &Intensity::minimum, &Intensity::maximum, &Intensity::median })
  {
    line +=
      Join(Map(intensity, [&](const Intensity & one) { return Text(std::setprecision(7), one.*member); }), " ") + ',';
  }
  return line + TextCell(image.intensity.units) + ',' + TextCell(Join(image.channelNames, "; ")) + ',' +
         TextCell(contour) + '\n';
}

std::string
FailureLine(const Case & entry, const std::string & error, const std::string & earlierMask)
{
  const std::string caution = earlierMask.empty() ? "" : " | " + earlierMask + " is from an earlier run";
  return LineStart(entry, "failed") + ",,,,,,,,,,," + TextCell(Text("line ", entry.line, ": ", error, caution)) + ',' +
         NothingAfterShape;
}

std::string
FormatRecord(const std::string & fingerprint, const std::string & line)
{
  return RecordHeading(RecordVersion, fingerprint) + line;
}

std::string
LineOfRecord(const std::string & record, const std::string & fingerprint, const std::filesystem::path & folder)
{
  for (int version = 1; version <= RecordVersion; ++version)
  {
    const std::string heading = RecordHeading(version, fingerprint);
    if (record.compare(0, heading.size(), heading) != 0 || record.back() != '\n')
    {
      continue;
    }
    std::string            line = record.substr(heading.size());
    const std::vector<Row> rows = SplitRows(line, ',');
    if (rows.empty())
    {
      return "";
    }
    if (version == 1)
    {
      line.back() = ',';
      return line + WordFor(rows[0].Cell(VolumeColumn).empty() ? Shape::Plane : Shape::Stack) + NothingAfterShape;
    }
    const auto isThere = [&](std::size_t column) {
      std::error_code ignored;
      return rows[0].Cell(column).empty() ||
             std::filesystem::is_regular_file(folder / std::filesystem::u8path(rows[0].Cell(column)), ignored);
    };
    return isThere(MeshColumn) && isThere(ContourColumn) ? line : "";
  }
  return "";
}
} // namespace cvg
