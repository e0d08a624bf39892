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
  SeriesView           series;
  geometry.Apply(series);
  const Position centre =
    plane.Lift(Spacing{ series.spacing[plane.AxisX()], series.spacing[plane.AxisY()] }.ToIndex(ellipse.centre));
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
Summarise(const ObjectResult & object, const ImageFile & image)
{
  const Geometry & geometry = image.geometry;
  Json summary = { { "label", object.label }, { "name", object.name }, { "axis", object.Key().plane.axis } };
  summary.update(Describe(object.Key(), geometry));
  summary.erase("annotated");
  summary["volume"] =
    object.volumes.empty() ? Json() : Json(geometry.ReportedVolume(object.volumes[object.Key().plane.frame]));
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
  summary["intensity"] = Json::array();
  for (const Intensity & values : image.IntensityOf(object))
  {
    const auto channel = static_cast<int>(summary["intensity"].size());
    Json &     entry = summary["intensity"].emplace_back();
    entry = { { "channel", channel },     { "name", image.ChannelName(channel) },
              { "mean", values.mean },    { "sd", values.deviation },
              { "min", values.minimum },  { "max", values.maximum },
              { "median", values.median } };
    if (!image.intensity.units.empty())
    {
      entry["units"] = image.intensity.units;
    }
  }
  return summary;
}
} // namespace

std::string
FormatReport(const StudyResult & result, const ImageFile & image, const Warnings & warnings, double seconds)
{
  const Geometry & geometry = image.geometry;
  Json report = { { "version", 1 }, { "units", geometry.LengthUnits() }, { "volume_units", geometry.VolumeUnits() } };
  report.update(Summarise(result.objects.at(0), image));
  report["warnings"] = warnings;
  report["seconds"] = seconds;
  for (const ObjectResult & object : result.objects)
  {
    Json entry = Summarise(object, image);
    entry["warnings"] = object.warnings;
    entry["volume_by_frame"] = Json::array();
    for (const double volume : object.volumes)
    {
      entry["volume_by_frame"].push_back(geometry.ReportedVolume(volume));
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
