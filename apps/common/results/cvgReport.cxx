// SPDX-License-Identifier: Apache-2.0
#include "results/cvgReport.h"


#include "base/cvgVersion.h"
#include "marks/cvgRequestText.h"
#include "results/cvgRecord.h"

namespace cvg
{
namespace
{
/** The quantities of a section, or else those of its object. Each stands under its name, but for these few. */
Json
DescribeQuantities(const Subject & subject, bool ofSection, const Geometry & geometry)
{
  static const std::map<std::string, std::string> nested{ { "longest_diameter", "diameters/longest" },
                                                          { "shortest_diameter", "diameters/shortest" },
                                                          { "ellipse_major_axis", "ellipse/major_axis" },
                                                          { "ellipse_minor_axis", "ellipse/minor_axis" },
                                                          { "ellipse_angle", "ellipse/angle_degrees" },
                                                          { "ellipse_circumference", "ellipse/circumference" },
                                                          { "recist_long_axis", "recist/long_axis/length" },
                                                          { "recist_short_axis", "recist/short_axis/length" },
                                                          { "recist_slice", "recist/slice" } };
  Json                                            described;
  for (const Quantity & quantity : AllQuantities())
  {
    if (const auto place = nested.find(quantity.name); quantity.ofSection == ofSection)
    {
      described[Json::json_pointer('/' + (place == nested.end() ? quantity.name : place->second))] =
        ToJson(Reported(quantity, subject, geometry));
    }
  }
  return described;
}

Json
Coordinates(const Position & point, int count)
{
  return std::vector(point.begin(), point.begin() + count);
}

Json
Describe(const ObjectResult & object, const Section & section, const Geometry & geometry)
{
  const Plane & plane = section.plane;
  SeriesView    series;
  geometry.Apply(series);
  const Spacing spacing{ series.spacing[plane.AxisX()], series.spacing[plane.AxisY()] };
  Json          described = { { "slice", plane.slice }, { "frame", plane.frame }, { "annotated", section.annotated } };
  described.update(DescribeQuantities({ object, section }, true, geometry));
  described["ellipse"]["centre_index"] = Coordinates(
    plane.Lift(spacing.ToIndex(section.outline.measurements.ellipse.centre)), geometry.Coordinates(Space::Index));
  described["iterations"] = section.outline.iterations;
  described["stopped"] = NameOf(section.outline.stopReason);
  return described;
}

/** The key section, and the surface in its frame. */
Json
Summarise(const ObjectResult & object, const StudyResult & result, const ImageFile & image)
{
  const Geometry & geometry = image.geometry;
  Json summary = { { "label", object.label }, { "name", object.name }, { "axis", object.Key().plane.axis } };
  summary.update(Describe(object, object.Key(), geometry));
  summary.erase("annotated");
  summary.update(DescribeQuantities({ object }, false, geometry));
  Json & recist = summary["recist"];
  recist["axis"] = object.recist.plane.axis;
  for (const auto & [name, axis] :
       { std::pair{ "long_axis", object.recist.longAxis }, { "short_axis", object.recist.shortAxis } })
  {
    for (const Position & end : axis.ends)
    {
      recist[name]["ends_index"].push_back(Coordinates(end, geometry.Coordinates(Space::Index)));
      recist[name]["ends_lps"].push_back(
        Coordinates(geometry.FromIndex(end, Space::Lps), std::min(3, geometry.Coordinates(Space::Lps))));
    }
  }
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
    entry = { { "channel", channel }, { "name", image.ChannelName(channel) } };
    for (const auto & [name, member] : IntensityStatistics)
    {
      entry[name] = values.*member;
    }
    if (!image.intensity.units.empty())
    {
      entry["units"] = image.intensity.units;
    }
  }
  if (object.IsAbsent())
  {
    for (const char * place : { "/axis",
                                "/slice",
                                "/ellipse/centre_index",
                                "/stopped",
                                "/recist/axis",
                                "/recist/long_axis/ends_index",
                                "/recist/long_axis/ends_lps",
                                "/recist/short_axis/ends_index",
                                "/recist/short_axis/ends_lps" })
    {
      summary[Json::json_pointer(place)] = nullptr;
    }
  }
  if (object.change && result.visit)
  {
    for (const auto & [name, value] : ChangeRecord(*object.change, result.visit->days))
    {
      summary["change"][name] = ToJson(value);
    }
  }
  return summary;
}
} // namespace

Json
ReportOf(const StudyResult & result, const ImageFile & image, const Warnings & warnings)
{
  const Geometry & geometry = image.geometry;
  Json             report = { { "version", 1 },
                              { "software_version", Version },
                              { "units", geometry.LengthUnits() },
                              { "volume_units", geometry.VolumeUnits() } };
  report.update(Summarise(result.objects.at(0), result, image));
  if (result.visit)
  {
    const auto & [sum, response] = result.visit->assessment;
    report["days"] = result.visit->days;
    report["recist_sum"] = sum;
    if (response)
    {
      report["target_response"] = NameOf(*response);
    }
  }
  report["any_doubtful"] = result.AnyDoubtful();
  report["warnings"] = warnings;
  report["seconds"] = result.seconds;
  for (const ObjectResult & object : result.objects)
  {
    Json entry = Summarise(object, result, image);
    entry["warnings"] = object.warnings;
    entry["volume_by_frame"] = Json::array();
    for (const Surface & surface : object.surfaces)
    {
      entry["volume_by_frame"].push_back(geometry.ReportedVolume(surface.volume));
    }
    entry["contours"] = Json::array();
    for (const Section & section : object.sections)
    {
      entry["contours"].push_back(Describe(object, section, geometry));
    }
    report["objects"].push_back(std::move(entry));
  }
  report["request"] = DescribeRequest(result.request, geometry);
  if (result.visit && !result.visit->transform.empty())
  {
    report["request"]["transform"] = result.visit->transform;
  }
  return report;
}

Json
ReportOf(const std::vector<Json> & visits)
{
  return { { "version", 1 },
           { "software_version", Version },
           { "any_doubtful",
             std::any_of(visits.begin(), visits.end(), [](const Json & one) { return one["any_doubtful"] == true; }) },
           { "visits", visits } };
}

std::string
FormatReport(const Json & report)
{
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}
} // namespace cvg
