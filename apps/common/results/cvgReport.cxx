// SPDX-License-Identifier: Apache-2.0
#include "results/cvgReport.h"

#include "values/cvgNames.h"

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

Json
Describe(const RecistAxes & recist, const Geometry & geometry)
{
  const auto describe = [&](const RecistAxes::Axis & axis) {
    Json entry = { { "length", axis.length } };
    for (const Position & end : axis.ends)
    {
      const Position lps = geometry.FromIndex(end, Space::Lps);
      entry["ends_index"].push_back(std::vector(end.begin(), end.begin() + geometry.Coordinates(Space::Index)));
      entry["ends_lps"].push_back(
        std::vector(lps.begin(), lps.begin() + std::min(3, geometry.Coordinates(Space::Lps))));
    }
    return entry;
  };
  return { { "axis", recist.plane.axis },
           { "slice", recist.plane.slice },
           { "long_axis", describe(recist.longAxis) },
           { "short_axis", describe(recist.shortAxis) } };
}

/** The first annotated contour, and the surface in its frame. */
Json
Summarise(const ObjectResult & object, const Geometry & geometry)
{
  Json summary = { { "label", object.label }, { "name", object.name }, { "axis", object.Key().plane.axis } };
  summary.update(Describe(object.Key(), geometry));
  summary.erase("annotated");
  summary["volume"] = object.volumes.empty()
                        ? Json()
                        : Json(ReportedVolume(object.volumes[object.Key().plane.frame], geometry.calibrated));
  const Surface * surface = object.KeySurface();
  summary["shape"] = WordFor(object.shape);
  summary["surface_area"] = surface != nullptr ? Json(surface->measurements.surfaceArea) : Json();
  summary["longest_diameter_3d"] = surface != nullptr ? Json(surface->measurements.longestDiameter) : Json();
  summary["sphericity"] = surface != nullptr ? Json(surface->measurements.sphericity) : Json();
  summary["surface_support"] = surface != nullptr ? Json(surface->support) : Json();
  summary["recist"] = Describe(object.recist, geometry);
  summary["doubtful"] = object.doubtful;
  summary["alternatives"] = Json::array();
  for (const auto & [number, longestDiameter] : object.alternatives)
  {
    summary["alternatives"].push_back({ { "alternative", number }, { "longest_diameter", longestDiameter } });
  }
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
    entry["warnings"] = object.warnings;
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
