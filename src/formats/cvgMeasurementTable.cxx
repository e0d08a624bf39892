// SPDX-License-Identifier: Apache-2.0
#include "formats/cvgMeasurementTable.h"

#include "base/cvgError.h"
#include "formats/cvgTable.h"
#include "formats/cvgText.h"

#include <iomanip>

namespace cvg
{
namespace
{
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
         "contours,volume,volume_units,message\n";
}

std::string
MeasurementsLine(const Case &         entry,
                 const std::string &  mask,
                 const ObjectResult & result,
                 bool                 calibrated,
                 const Warnings &     warnings)
{
  const Outline &      key = result.Key().outline;
  const Measurements & size = key.measurements;
  std::string          line = LineStart(entry, "ok") + TextCell(mask) + (calibrated ? ",mm," : ",pixels,");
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
                                        ReportedVolume(result.volumes[result.Key().plane.frame], calibrated),
                                        calibrated ? ",mL," : ",voxels,");
  return line + TextCell(Join(warnings, " | ")) + '\n';
}

std::string
FailureLine(const Case & entry, const std::string & error, const std::string & earlierMask)
{
  const std::string caution = earlierMask.empty() ? "" : " | " + earlierMask + " is from an earlier run";
  return LineStart(entry, "failed") + ",,,,,,,,,,," + TextCell(Text("line ", entry.line, ": ", error, caution)) + '\n';
}
} // namespace cvg
