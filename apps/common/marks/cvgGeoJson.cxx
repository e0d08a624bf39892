// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgGeoJson.h"

#include "text/cvgJson.h"

namespace cvg
{
namespace
{
bool
IsUprightRectangle(const std::vector<Position> & ring)
{
  return ring.size() == 5 &&
         std::equal(ring.begin() + 1, ring.end(), ring.begin(), [](const Position & a, const Position & b) {
           return a[0] == b[0] || a[1] == b[1];
         });
}

void
AddFeature(const Json & feature, const ImageFile & image, std::vector<Drawing> & drawings)
{
  const auto part = [](const Json & parent, const char * key) {
    return parent.contains(key) && parent[key].is_object() ? parent[key] : Json::object();
  };
  const Json &      geometry = feature.contains("geometry") ? feature["geometry"] : feature;
  const Json        properties = part(feature, "properties");
  const Json        plane = part(geometry, "plane");
  const std::string type = geometry.at("type");
  const Json &      coordinates = geometry.at("coordinates");
  const double      own = part(properties, "measurements").value("Label", 0.0);
  const int         label = own >= 1 && own <= MaximumLabel ? static_cast<int>(own) : 0;
  const bool        isArea = type == "Polygon" || type == "MultiPolygon";
  const bool        hasParts = type == "MultiPolygon" || type == "MultiLineString";
  const std::size_t first = drawings.size();
  for (const Json & shape : hasParts ? coordinates : Json::array({ coordinates }))
  {
    const Json                  list = isArea ? shape.at(0) : type == "Point" ? Json::array({ shape }) : shape;
    const std::vector<Position> points = Map(list.get<std::vector<std::array<double, 2>>>(), [&](const auto & p) {
      return Position{ p[0] - 0.5,
                       p[1] - 0.5,
                       plane.value(image.thirdAxisIsTime ? "t" : "z", 0.0),
                       image.thirdAxisIsTime ? 0 : plane.value("t", 0.0) };
    });
    if (points.empty())
    {
      continue;
    }
    drawings.push_back({ isArea
                           ? (!hasParts && label == 0 && IsUprightRectangle(points) ? Drawing::Box : Drawing::Outline)
                         : type == "Point" || type == "MultiPoint" ? Drawing::Points
                         : points.size() == 2                      ? Drawing::Line
                                                                   : Drawing::Stroke,
                         points,
                         properties.value("name", part(properties, "classification").value("name", "")),
                         drawings.size() > first ? Drawing::AsBefore : label });
  }
}
} // namespace

std::vector<Drawing>
ParseGeoJson(std::string_view text, const ImageFile & image)
{
  std::vector<Drawing> drawings;
  try
  {
    const Json document = ParseJson(text);
    for (const Json & feature : document.is_array() ? document : document.value("features", Json::array({ document })))
    {
      AddFeature(feature, image, drawings);
    }
  }
  catch (const Json::exception & error)
  {
    throw InputError(Text("this is not GeoJSON of points, lines or polygons (",
                          std::string_view(error.what()).substr(0, 200),
                          "); export it from QuPath again"));
  }
  return drawings.empty() ? throw InputError("it holds no annotation; draw one in QuPath, and export it again")
                          : drawings;
}
} // namespace cvg
