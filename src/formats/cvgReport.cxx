// SPDX-License-Identifier: Apache-2.0
#include "formats/cvgReport.h"

#include <nlohmann/json.hpp>

namespace cvg
{
namespace
{
using Json = nlohmann::ordered_json;

Json
Describe(const Section & section, const Geometry & geometry)
{
  const Measurements & size = section.outline.measurements;
  const Ellipse &      ellipse = size.ellipse;
  const Plane &        plane = section.plane;
  const Spacing        spacing =
    geometry.calibrated ? Spacing{ geometry.spacing[plane.AxisX()], geometry.spacing[plane.AxisY()] } : Spacing{};
  const Position centre = plane.Lift(spacing.ToIndex(ellipse.centre));
  return { { "slice", plane.slice },
           { "frame", plane.frame },
           { "annotated", section.annotated },
           { "area", size.area },
           { "perimeter", size.perimeter },
           { "diameters", { { "longest", size.longestDiameter }, { "shortest", size.shortestDiameter } } },
           { "ellipse",
             { { "centre_index", std::vector(centre.begin(), centre.begin() + geometry.Coordinates(Space::Index)) },
               { "major_axis", 2 * ellipse.semiMajor },
               { "minor_axis", 2 * ellipse.semiMinor },
               { "angle_degrees", ellipse.angle * 180 / Pi },
               { "circumference", ellipse.Circumference() } } },
           { "support", section.outline.support },
           { "iterations", section.outline.iterations },
           { "stopped", NameOf(section.outline.stopReason) } };
}

/** The first annotated contour, and the volume in its frame. */
Json
Summarise(const ObjectResult & object, const Geometry & geometry)
{
  Json summary = { { "label", object.label }, { "name", object.name }, { "axis", object.Key().plane.axis } };
  summary.update(Describe(object.Key(), geometry));
  summary.erase("annotated");
  summary["volume"] = object.volumes.empty()
                        ? Json()
                        : Json(ReportedVolume(object.volumes[object.Key().plane.frame], geometry.calibrated));
  return summary;
}
} // namespace

std::string
FormatReport(const StudyResult & result, const Geometry & geometry, const Warnings & warnings, double seconds)
{
  Json report = { { "version", 1 },
                  { "units", geometry.calibrated ? "mm" : "pixels" },
                  { "volume_units", geometry.calibrated ? "mL" : "voxels" } };
  report.update(Summarise(result.objects.at(0), geometry));
  report["warnings"] = warnings;
  report["seconds"] = seconds;
  for (const ObjectResult & object : result.objects)
  {
    Json entry = Summarise(object, geometry);
    entry["volume_by_frame"] = Json::array();
    for (const double volume : object.volumes)
    {
      entry["volume_by_frame"].push_back(ReportedVolume(volume, geometry.calibrated));
    }
    for (const Section & section : object.sections)
    {
      entry["contours"].push_back(Describe(section, geometry));
    }
    report["objects"].push_back(std::move(entry));
  }
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}
} // namespace cvg
